package org.openibrd.sites;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;

class InvitationsTest {
    @TempDir
    static Path folder;

    private static TestSite north;

    @BeforeAll
    static void start() throws IOException {
        north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
    }

    @AfterAll
    static void stop() {
        north.close();
    }

    @Test
    void theCommandsListAndRevokeAndAreLogged() {
        String token = north.ibrd("site", "invite").ok();
        String id = id(token);
        String expired = north.node.invitations.issue(Duration.ofSeconds(-1)).token();
        assertThat(north.ibrd("site", "invitations").ok())
                .containsPattern(id + " +\\(operator\\) +\\d{4}-")
                .doesNotContain(id(expired), token);

        assertThat(north.ibrd("site", "revoke", id).ok()).isEqualTo("Revoked " + id);

        assertWithdrawn(token);
        assertThat(north.ibrd("site", "revoke", id).err()).contains("no open invitation");
        assertThat(north.ibrd("site", "revoke", "").status()).isEqualTo(1);
        assertThat(Http.as(north, "auditor", Role.ADMIN)
                        .get("/admin/logs/access")
                        .text())
                .containsPattern("invited a site.{0,20}" + id)
                .containsPattern("revoked an invitation.{0,20}" + id);
    }

    @Test
    void thePageListsAndRevokes() {
        Http admin = Http.as(north, "chief", Role.ADMIN);
        String token = admin.post("/sync/sites").text().replaceAll(".*--join (\\S+).*", "$1");
        assertThat(admin.get("/sync/sites").text()).contains(id(token) + " chief");

        assertThat(admin.follow(admin.post("/sync/invitations/" + id(token) + "/revoke"))
                        .text())
                .contains("The invitation is revoked")
                .doesNotContain(id(token));

        assertWithdrawn(token);
        admin.post("/sync/invitations/" + id(token) + "/revoke").expect(404);
    }

    @Test
    void anInvitationDiesWithItsAdministratorAndStaysDead() {
        String disabled = invite("ann");
        String demoted = invite("bob");
        String kept = invite("cy");

        north.ibrd("user", "disable", "ann").ok();
        assertWithdrawn(disabled);
        north.ibrd("user", "enable", "ann").ok();
        north.node.accounts.change(TestSite.OPERATOR, "bob", Role.SAR, Set.of(), "");

        assertWithdrawn(disabled);
        assertWithdrawn(demoted);
        join(kept, "east").ok();
    }

    @Test
    void removingASiteOnThePageAsksForARotationWhichVoidsInvitations() {
        join(north.ibrd("site", "invite").ok(), "south").ok();
        String open = north.ibrd("site", "invite").ok();
        Http admin = Http.as(north, "dee", Role.ADMIN);

        assertThat(admin.follow(admin.post("/sync/sites/south/remove", "remove", "south"))
                        .text())
                .contains("Replace the federation's secret now", "since south was removed");
        assertThat(admin.get("/status").text()).contains("secret must be replaced");
        assertThat(admin.follow(admin.post("/sync/secret")).text()).contains("The secret is replaced", "Sign in");

        assertWithdrawn(open);
        Http again = Http.as(north, "dee", Role.ADMIN);
        assertThat(again.get("/status").expect(200).text()).doesNotContain("secret must be replaced");
        assertThat(again.get("/sync/secret").text()).contains("last replaced at north");
        north.node.journal.flush();
        assertThat(again.get("/admin/logs/access").text()).containsPattern("dee .{0,30}rotated the secret");
    }

    private static String invite(String administrator) {
        return north.node
                .invitations
                .issue(north.user(administrator, Role.ADMIN), Invitations.USUAL_LIFE)
                .token();
    }

    private static void assertWithdrawn(String token) {
        assertThat(north.ibrd("site", "invitations").ok()).doesNotContain(id(token));
        assertThat(join(token, "west").err()).contains("has been withdrawn. Ask for a new one");
        assertThat(north.node.sites.named("west")).isEmpty();
    }

    private static Ibrd.Result join(String token, String name) {
        return Ibrd.run(
                "init",
                "--site",
                name,
                "--home",
                folder.resolve(name),
                "--port",
                FreePorts.take(),
                "--sync-port",
                FreePorts.take(),
                "--join",
                token);
    }

    private static String id(String token) {
        return Invitation.parse(token).key(north.clock.instant()).pin().substring(0, 8);
    }
}
