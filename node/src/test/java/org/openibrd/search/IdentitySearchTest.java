package org.openibrd.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class IdentitySearchTest {
    @Test
    void anIdentityWithAnUnreadableCharacterIsNobodys(@TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            site.register(Samples.epirb(1));
            IdentitySearch search = new IdentitySearch(site.node.database);

            assertThat(search.find(TestSite.OPERATOR, Field.CALL_SIGN, "MABC7", 20))
                    .hasSize(1);
            assertThat(Stream.of("?ABC7", "MA?C7", "M????"))
                    .map(decoded -> search.find(TestSite.OPERATOR, Field.CALL_SIGN, decoded, 20))
                    .containsOnly(List.of());
        }
    }
}
