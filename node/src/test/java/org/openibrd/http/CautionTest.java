package org.openibrd.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.openibrd.auth.Permission;

class CautionTest {
    @Test
    void theSitesCautionIsAddedToTheAnswersOwn() throws IOException {
        Route route =
                Route.get("/x", Permission.LOOK_UP, request -> Reply.json(Map.of("caution", "It may be a neighbour.")));

        Reply reply = new Caution(() -> Optional.of("The site is behind."))
                .on(route)
                .handler()
                .handle(null);

        assertThat(new String(reply.bytes(), UTF_8))
                .isEqualTo("{\"caution\":\"It may be a neighbour. The site is behind.\"}");
    }
}
