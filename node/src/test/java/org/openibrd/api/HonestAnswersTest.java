package org.openibrd.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** A site that may lack a registration says so, wherever it is asked. */
class HonestAnswersTest {
    private static final String KNOWN = "/api/v1/beacons/" + Samples.plbId(1);
    private static final String UNKNOWN = "/api/v1/beacons/" + Samples.plbId(2);

    @TempDir
    Path folder;

    @Test
    void aSiteThatIsCutOffSaysSoUntilItIsInContactAgain() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            north.register(Samples.plb(1));
            Http api = Http.api(north, "rcc", Role.SAR);
            Waits.eventually(() -> assertThat(caution(api, UNKNOWN, 404)).isEmpty());

            east.stopServing();
            east.register(Samples.plb(2));

            Waits.eventually(() -> assertThat(caution(api, UNKNOWN, 404)).contains("cut off", "last heard"));
            assertThat(caution(api, KNOWN, 200)).contains("cut off");
            assertThat(api.get(KNOWN + "/text").body()).contains("cut off");
            JsonNode directory =
                    new Http(north).get("/api/v1/sites").expect(200).json();
            assertThat(directory.findValuesAsText("url")).containsExactly(north.url(""), east.url(""));
            assertThat(directory.findValuesAsText("reachable")).containsExactly("true", "false");

            east.serve();
            Waits.eventually(() -> assertThat(caution(api, UNKNOWN, 200)).isEmpty());
        }
    }

    @Test
    void aSiteThatWasRemovedWhileItWasDownLearnsOfItAndTakesNoChanges() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite east = north.invite("east", Dialect.SQLITE)) {
            east.register(Samples.plb(1));
            Http api = Http.api(east, "rcc", Role.SAR);
            east.stopServing();
            north.ibrd("site", "remove", "east").ok();
            east.serve();

            Waits.eventually(() -> assertThat(caution(api, UNKNOWN, 404)).contains("removed"));
            assertThat(caution(api, KNOWN, 200)).contains("removed");
            assertThat(api.get("/health").expect(503).body()).contains("removed");
            assertThat(new Http(east).get("/register").text()).contains("removed from the federation");
            assertThatThrownBy(() -> east.register(Samples.plb(3))).hasMessageContaining("would reach nobody");
            Path file = Files.writeString(
                    folder.resolve("upload.xml"), Ibrd.run("generate", 1).ok());
            assertThat(east.ibrd("import", file).err()).contains("would reach nobody");
            assertThat(api.call("POST", KNOWN + "/notes", Map.of("kind", "incident", "text", "Found safe."))
                            .expect(503)
                            .body())
                    .contains("would reach nobody");
            for (String command : List.of("user add pilot --role sar", "user token rcc", "user disable rcc")) {
                Ibrd.Result refused = east.ibrd((Object[]) command.split(" "));
                assertThat(refused.status()).as(command).isEqualTo(2);
                assertThat(refused.err()).as(command).contains("would reach nobody");
            }
            assertThat(east.ibrd("show", Samples.plbId(2)).err()).contains("removed");
            assertThat(new Http(north).get("/api/v1/sites").json().findValuesAsText("name"))
                    .containsExactly("north");

            north.node.sites.introduce(
                    Author.SYSTEM,
                    "east",
                    east.node.config.syncUrl(),
                    SiteKey.load(east.home).certificate());
            Waits.eventually(() -> api.get("/health").expect(200));
            east.register(Samples.plb(3));
        }
    }

    @Test
    void aMemberThatFalselyTellsOfARemovalCanItselfBeRemoved() throws IOException {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE)) {
            north.node.sites.introduce(
                    Author.SYSTEM,
                    "liar",
                    "https://127.0.0.1:" + FreePorts.take() + "/sync",
                    SiteKey.generate("liar", "127.0.0.1", north.clock.instant()).certificate());
            Ref owned = north.register(Samples.plb(1)).key().ref();
            Map<Field, String> uploaded = Map.of(Field.PASSWORD, north.node.passwords.quickHash("harbour42"));
            north.node.ledger.update(transaction ->
                    RegistrationWriter.noteBySystem(transaction, transaction.get(owned), uploaded, "upload"));
            north.node.membership.refusedBy("liar");
            assertThat(north.node.signIns.signIn(Samples.plbId(1), "harbour42", ""))
                    .as("an owner whose password cannot be rehashed now")
                    .isInstanceOf(SignIns.Outcome.Opened.class);
            assertThatThrownBy(() -> north.addUser("rcc", Role.SAR)).hasMessageContaining("would reach nobody");

            north.ibrd("site", "remove", "liar").ok();

            north.addUser("rcc", Role.SAR);
            assertThat(north.node.accounts.named("rcc")).isPresent();
        }
    }

    @Test
    void aSiteRestoredFromWhenItWasAloneDoubtsThatItStillIs() throws IOException {
        Path backup = folder.resolve("alone.gz");
        TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        String token = north.token("rcc", Role.SAR);
        north.ibrd("backup", backup).ok();
        try (TestSite east = north.invite("east", Dialect.SQLITE)) {
            east.stopServing();
            east.register(Samples.plb(2));
            north.close();
            Home.delete(north.home.root());
            north.ibrd("restore", backup).ok();

            try (TestSite restored = north.open().serve()) {
                Http api = new Http(restored).header("Authorization", "Bearer " + token);
                assertThat(caution(api, UNKNOWN, 404)).contains("restored", "knows no other site");

                restored.clock.move(Duration.ofHours(2));
                Waits.eventually(() -> assertThat(caution(api, UNKNOWN, 404)).isEmpty());

                east.serve();
                Waits.eventually(() -> assertThat(caution(api, UNKNOWN, 404)).contains("a site that it does not know"));
                assertThat(Http.as(restored, "rcc", Role.SAR)
                                .get("/beacons/" + Samples.plbId(2))
                                .text())
                        .contains("a site that it does not know")
                        .doesNotContain("only site");
            }
        }
    }

    private static String caution(Http api, String path, int status) {
        Http.Response answer = api.get(path).expect(status);
        assertThat(answer.json().path("caution").asText()).isEqualTo(answer.header("IBRD-Caution"));
        return answer.header("IBRD-Caution");
    }
}
