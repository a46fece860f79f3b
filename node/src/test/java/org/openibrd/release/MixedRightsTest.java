package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.auth.Role;
import org.openibrd.auth.Scope;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Tokens;

@Tag("slow")
class MixedRightsTest {
    private static final String SEARCH = "/api/v1/beacons?q=otter";

    @Test
    void theFirstReleaseGivesNoRightsThatItCannotLimit(@TempDir Path folder) throws IOException {
        try (ReleasedSite old =
                        ReleasedSite.found(Release.FIRST, folder, "north").serve();
                TestSite today = TestSite.join(folder, "east", Dialect.SQLITE, Map.of(), old.invitation())) {
            String password = today.addUser("night-shift", Role.OPERATOR);
            String operators = today.token("night-shift", Role.OPERATOR);
            String narrow = today.node.tokens.issue(TestSite.OPERATOR, "admin", Scope.READ, "never");
            String expiring = today.node.tokens.issue(TestSite.OPERATOR, "admin", Scope.FULL, "90d");
            String whole = today.node.tokens.issue(TestSite.OPERATOR, "admin");
            Http admin = new Http(old.url()).signIn("admin", old.adminPassword);
            Waits.eventually(() -> assertThat(
                            admin.get("/admin/accounts/admin").expect(200).text())
                    .contains(ApiTokens.nameOf(whole), ApiTokens.nameOf(narrow)));

            old.api(whole).get(SEARCH).expect(200);
            for (String token : List.of(operators, narrow, expiring)) {
                old.api(token).get(SEARCH).expect(401);
                old.api(token).get("/metrics").expect(401);
            }
            new Http(old.url())
                    .post("/sign-in", "name", "night-shift", "password", password)
                    .expect(403);
            for (String page : List.of("/admin/accounts", "/admin/logs/changes", "/status")) {
                admin.get(page).expect(200);
            }

            assertThat(today.node.tokens.admit(narrow, "")).isPresent();
            admin.post("/admin/accounts/admin/tokens/" + Tokens.sha256(narrow) + "/revoke")
                    .expect(303);
            Waits.eventually(
                    () -> assertThat(today.node.tokens.admit(narrow, "")).isEmpty());
        }
    }
}
