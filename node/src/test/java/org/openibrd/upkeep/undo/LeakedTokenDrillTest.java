package org.openibrd.upkeep.undo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Runbook;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.ThreeSites;
import org.openibrd.testing.Waits;
import org.openibrd.upload.Sheets;

/** An administrator's token rewrites 1,000 records at east, a provider edits at south, and north follows the runbook. */
@Tag("slow")
class LeakedTokenDrillTest {
    private static final int RECORDS = 1_000;
    private static final int HONEST_EDITS = 10;

    @TempDir
    Path folder;

    @Test
    void everyRecordIsRightAgainAndLookUpsNeverStop() throws IOException, InterruptedException {
        try (ThreeSites sites = ThreeSites.start(folder)) {
            north("user", "add", "kim", "--role", "admin");
            north("user", "add", "uk", "--role", "provider", "--country", "232");
            String leaked = north("user", "token", "kim");
            Http provider = api(sites, "south", north("user", "token", "uk"));
            Ibrd.feed(csv(rows()), "import", "-", "--brief", "--as", "uk", "--home", folder.resolve("north"))
                    .ok();
            north("sync", "now");
            Map<String, Map<Field, String>> expected = records("north");
            AtomicBoolean over = new AtomicBoolean();
            CompletableFuture<Integer> lookUps =
                    CompletableFuture.supplyAsync(() -> lookUpUntil(over, sites), Thread.ofVirtual()::start);
            try {
                Instant since = Instant.now();
                Http thief = api(sites, "east", leaked);
                String upload = thief.call("POST", "/api/v1/uploads?overwrite=true", Sheets.csv(rewritten()))
                        .expect(202)
                        .location();
                editHonestly(provider, "Color", "Red");
                Waits.eventually(() -> assertThat(
                                thief.get(upload).json().path("changed").asInt())
                        .isEqualTo(RECORDS));
                thief.call("PATCH", path(1), Map.of("SpecialStatus", "DESTROYED", "Password", "a phrase of the thief"))
                        .expect(200);
                thief.call("POST", "/api/v1/beacons", made()).expect(201);
                north("sync", "now");
                north("sync", "now");
                // These are made on top of the thief's number, in the same contact.
                editHonestly(provider, "PrimaryContactAddressLine1", "1 Quay Street");

                for (String command : Runbook.commands("Leaked password or token")) {
                    Runbook.run(command, folder.resolve("north"), Map.of("NAME", "kim", "TIME", since.toString()))
                            .ok();
                }
            } finally {
                over.set(true);
            }

            assertThat(lookUps.join()).isGreaterThan(ThreeSites.NAMES.size());
            for (String site : ThreeSites.NAMES) {
                api(sites, site, leaked).get(path(1)).expect(401);
                Map<String, Map<Field, String>> found = records(site);
                assertThat(found.keySet()).as(site).isEqualTo(expected.keySet());
                found.forEach((key, values) -> assertThat(values)
                        .as("%s at %s", key, site)
                        .isEqualTo(isHonestlyEdited(key) ? edited(expected.get(key), values) : expected.get(key)));
            }
        }
    }

    private static List<Map<Field, String>> rows() {
        return IntStream.rangeClosed(1, RECORDS)
                .mapToObj(serial -> Samples.withCredentials(Samples.plb(serial)))
                .toList();
    }

    /** Every contact gets the thief's number, and the last hundred beacons get another owner. */
    private static List<Map<Field, String>> rewritten() {
        List<Map<Field, String>> rows = new ArrayList<>(rows());
        rows.forEach(row -> row.put(Field.PRIMARY_PHONE1, "+44 7700 900666"));
        rows.subList(RECORDS - 100, RECORDS)
                .forEach(row -> row.putAll(Map.of(Field.OWNER_NAME, "Zed Impostor", Field.PHONE1, "+44 7700 900700")));
        return rows;
    }

    private static Map<String, String> made() {
        Map<String, String> record = new HashMap<>();
        Samples.plb(RECORDS + 1).forEach((field, value) -> record.put(field.id(), value));
        return record;
    }

    private static void editHonestly(Http provider, String field, String value) {
        IntStream.rangeClosed(1, HONEST_EDITS)
                .forEach(serial -> provider.call("PATCH", path(serial), Map.of(field, value))
                        .expect(200));
    }

    private static boolean isHonestlyEdited(String key) {
        return IntStream.rangeClosed(1, HONEST_EDITS).mapToObj(Samples::plbId).anyMatch(key::startsWith);
    }

    private static Map<Field, String> edited(Map<Field, String> before, Map<Field, String> found) {
        Map<Field, String> values = new HashMap<>(before);
        values.put(Field.COLOR, "Red");
        values.put(Field.PRIMARY_ADDRESS1, "1 Quay Street");
        values.put(Field.LAST_EDIT_DATE, found.get(Field.LAST_EDIT_DATE));
        return values;
    }

    /** Every stored value of the registrations that stand, password hashes too. */
    private Map<String, Map<Field, String>> records(String site) {
        try (TestSite opened = TestSite.at(folder.resolve(site))) {
            Map<String, Map<Field, String>> records = new HashMap<>();
            opened.node.ledger.all(Registrations.TYPE).stream()
                    .filter(state -> Registrations.registrationState(state) != RegistrationState.CLOSED)
                    .forEach(state -> records.put(state.key(), Registrations.stored(state)));
            return records;
        }
    }

    /** Returns how many were answered. It fails on the first that is not. */
    private static int lookUpUntil(AtomicBoolean over, ThreeSites sites) {
        List<Http> desks = ThreeSites.NAMES.stream()
                .map(site -> api(sites, site, sites.token()))
                .toList();
        int answered = 0;
        for (; !over.get(); answered++) {
            desks.get(answered % desks.size())
                    .get(path(RECORDS - answered % 200))
                    .expect(200);
            LockSupport.parkNanos(50_000_000);
        }
        return answered;
    }

    private String north(String... arguments) {
        return Runbook.run("ibrd " + String.join(" ", arguments), folder.resolve("north"), Map.of())
                .ok();
    }

    private static Http api(ThreeSites sites, String site, String token) {
        return new Http(sites.url(site)).header("Authorization", "Bearer " + token);
    }

    private static String path(int serial) {
        return "/api/v1/beacons/" + Samples.plbId(serial);
    }

    private static byte[] csv(List<Map<Field, String>> rows) throws IOException {
        return Sheets.csv(rows).getBytes(StandardCharsets.UTF_8);
    }
}
