package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Home;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.OwnerPapers;
import org.openibrd.testing.Runbook;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.ThreeSites;
import org.openibrd.testing.Waits;

/** South is stolen with its disk, and runs on as the thief's. North's administrator follows the runbook. */
@Tag("slow")
class StolenSiteDrillTest {
    private static final List<String> REMAINING = List.of("north", "east");
    private static final String OWNED = Samples.plbId(2);
    private static final String INVENTED = Samples.plbId(3);
    private static final String UPLOADED_PASSWORD = "tideway lantern 4471";
    private static final String FALSE_NUMBER = "+44 7700 900666";

    @TempDir
    Path folder;

    private String safeUntil = "";

    @Test
    void theRunbookPutsEveryRecordRightAndLeavesTheThiefNothingThatOpens() throws Exception {
        AtomicBoolean over = new AtomicBoolean();
        try (ThreeSites sites = ThreeSites.start(folder)) {
            at("north", "import", Files.writeString(folder.resolve("one.csv"), upload()))
                    .ok();
            Waits.eventually(() ->
                    ThreeSites.NAMES.forEach(site -> lookUp(sites, site, OWNED).expect(200)));
            List<JsonNode> records = records(sites, "north");
            String proof = OwnerPapers.proof(new Http(sites.url("south")).signIn(OWNED, UPLOADED_PASSWORD));
            CompletableFuture<Integer> lookUps = CompletableFuture.supplyAsync(() -> keepLookingUp(sites, over));

            sites.kill("south");
            safeUntil = Instant.now().toString();
            copy(folder.resolve("south"), folder.resolve("thief"));
            Home stolen = new Home(folder.resolve("thief"));
            try (SiteProcess thief = new SiteProcess(stolen, Map.of())) {
                String password = at("thief", "user", "add", "helpdesk", "--role", "admin")
                        .ok();
                List<String> tokens = List.of(
                        at("thief", "user", "token", "helpdesk").ok(),
                        at("thief", "user", "token", "admin").ok());
                falsify(stolen);
                thief.awaitHealth();
                Waits.eventually(() -> REMAINING.forEach(site ->
                        assertThat(lookUp(sites, site, ThreeSites.ID).body()).contains(FALSE_NUMBER)));
                api(sites, "east", tokens.getFirst())
                        .call("PATCH", "/api/v1/beacons/" + OWNED, Map.of("PrimaryPhone1Num", FALSE_NUMBER))
                        .expect(200);
                String invitation = at("thief", "site", "invite").ok();

                assertThat(follow("Cut the site off", "")).contains("account helpdesk", "token of admin");
                assertThat(at("east", "doctor").out()).containsPattern("FAULT +secret");
                follow("Close the thief's accounts", "helpdesk");
                follow("Close the thief's accounts", "admin");
                String resetLink = resetLink(thief, stolen);
                new Http(sites.url("east")).get(resetLink).expect(200);
                follow("Replace the secret and the records", "");
                assertThat(follow("Undo forged changes", "")).contains("Done: revert 0, close 0");
                follow("Renew the passwords", "admin");
                follow("Renew the passwords", ThreeSites.USER);

                String forgedProof =
                        OwnerPapers.proof(new Http(thief.config().listenUrl()).signIn(OWNED, UPLOADED_PASSWORD));
                for (String site : REMAINING) {
                    Http visitor = new Http(sites.url(site));
                    assertThat(records(sites, site)).isEqualTo(records);
                    assertThat(lookUp(sites, site, INVENTED).body()).doesNotContain(FALSE_NUMBER);
                    assertThat(visitor.get(proof).expect(200).text()).contains("genuine");
                    visitor.get(forgedProof).expect(403);
                    visitor.get(resetLink).expect(403);
                    tokens.forEach(token -> api(sites, site, token)
                            .get("/api/v1/beacons/" + OWNED)
                            .expect(401));
                    assertThat(visitor.post("/sign-in", "name", "helpdesk", "password", password)
                                    .status())
                            .isBetween(400, 499);
                    visitor.signIn(OWNED, UPLOADED_PASSWORD);
                    assertThat(at(site, "doctor").out()).containsPattern("ok +secret");
                }
                assertShutOutOfSync(invitation);
                assertThat(stolen.keys()).isDirectoryNotContaining("glob:**/federation.secret.*");
            }
            over.set(true);
            assertThat(lookUps.join()).isPositive();
        } finally {
            over.set(true);
        }
    }

    private void assertShutOutOfSync(String invitation) {
        Ibrd.Result refused = at("thief", "sync", "now");
        assertThat(refused.status()).isNotZero();
        assertThat(refused.out() + refused.err()).contains("removed");
        // The thief's own site may admit an accomplice, but no member hears of it.
        at(
                "accomplice",
                "init",
                "--site",
                "west",
                "--port",
                FreePorts.take(),
                "--sync-port",
                FreePorts.take(),
                "--join",
                invitation);
        assertThat(at("north", "site", "list").ok()).doesNotContain("south", "west");
    }

    /** Runs the commands under a heading at north. Each must succeed. Returns what they print. */
    private String follow(String heading, String name) throws IOException {
        StringBuilder printed = new StringBuilder();
        for (String command : Runbook.commands(heading)) {
            printed.append(Runbook.run(command, folder.resolve("north"), Map.of("TIME", safeUntil, "NAME", name))
                            .ok())
                    .append('\n');
        }
        return printed.toString();
    }

    private static void falsify(Home stolen) {
        try (TestSite site = TestSite.at(stolen.root())) {
            Map<Field, String> invented = Samples.plb(3);
            invented.put(Field.PHONE1, FALSE_NUMBER);
            site.register(invented);
            RegistrationKey key =
                    site.find(ThreeSites.ID).orElseThrow().holder().key();
            site.node.registry.edit(TestSite.OPERATOR, key, Map.of(Field.PHONE1, FALSE_NUMBER), new Precondition.Any());
        }
    }

    /** The removed site takes no changes, but it still signs a link for whoever knows the answer. */
    private static String resetLink(SiteProcess thief, Home stolen) {
        new Http(thief.config().listenUrl())
                .post("/recover", "hex", OWNED, "email", "ann@example.org", "answer", "Rex")
                .expect(200);
        return OwnerPapers.mailedLink(stolen, "/reset");
    }

    /** Fails at the first look-up that is not answered. Returns how many rounds there were. */
    private static int keepLookingUp(ThreeSites sites, AtomicBoolean over) {
        int rounds = 0;
        for (; !over.get(); rounds++) {
            REMAINING.forEach(site -> lookUp(sites, site, ThreeSites.ID).expect(200));
            LockSupport.parkNanos(200_000_000);
        }
        return rounds;
    }

    /** Whom a rescuer would call for each genuine beacon. */
    private static List<JsonNode> records(ThreeSites sites, String site) {
        return Stream.of(ThreeSites.ID, OWNED)
                .map(id -> lookUp(sites, site, id).expect(200).json())
                .flatMap(record -> Stream.of(Field.OWNER_NAME, Field.PHONE1, Field.PRIMARY_NAME, Field.PRIMARY_PHONE1)
                        .map(field -> record.findValues(field.id()).getFirst()))
                .toList();
    }

    private static Http.Response lookUp(ThreeSites sites, String site, String id) {
        return api(sites, site, sites.token()).get("/api/v1/beacons/" + id);
    }

    private static Http api(ThreeSites sites, String site, String token) {
        return new Http(sites.url(site)).header("Authorization", "Bearer " + token);
    }

    private Ibrd.Result at(String home, Object... arguments) {
        return Ibrd.run(Stream.concat(Stream.of(arguments), Stream.of("--home", folder.resolve(home)))
                .toArray());
    }

    private static String upload() {
        return "BcnId15,OwnerName,Phone1Num,PrimaryContactName,PrimaryPhone1Num,VehicleType,EmailAddress,"
                + "ChallengeQuestion,ChallengeResponse,Password\n" + OWNED
                + ",Ann Marsh,+44 7700 900001,Ben Marsh,+44 20 7946 0002,None,ann@example.org,Your pet?,Rex,"
                + UPLOADED_PASSWORD + "\n";
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
