package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.Waits.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Authenticator;
import org.openibrd.testing.Http;
import org.openibrd.testing.TestSite;

@Tag("slow")
class MixedSecondFactorTest {
    @Test
    void theFirstReleaseKeepsASecondFactorWithoutAskingForItAndThePagesSaySo(@TempDir Path folder) throws IOException {
        try (ReleasedSite old =
                        ReleasedSite.found(Release.FIRST, folder, "north").serve();
                TestSite today = TestSite.join(folder, "east", Dialect.SQLITE, Map.of(), old.invitation())) {
            String first = today.addUser("chief", Role.ADMIN);
            Http chief = new Http(today).signIn("chief", first);
            Authenticator app = Authenticator.setUp(today, chief, "/me/second-factor", first);
            assertThat(today.ibrd("second-factor", "require", "admin").err()).contains("release 1.0.0", "north");
            assertThat(chief.get("/me/second-factor").text()).contains("do not ask for the second factor", "north");
            assertThat(chief.get("/admin/second-factor").text()).contains("do not ask for the second factor");
            String token = today.token("chief", Role.ADMIN);
            eventually(() -> old.api(token).get("/api/v1/beacons?q=none").expect(200));

            String second = old.run("user", "password", "chief").ok().strip();
            new Http(old.url()).signIn("chief", second);

            eventually(
                    () -> assertThat(today.node.accounts.check("chief", second)).isPresent());
            Http.Response asked =
                    chief.post("/sign-in", "name", "chief", "password", second).expect(200);
            chief.post(
                            "/sign-in/code",
                            "ticket",
                            Authenticator.ticket(asked),
                            "code",
                            app.recoveryCodes().getFirst())
                    .expect(303);
        }
    }
}
