package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.ObjectFacts;
import org.openibrd.ledger.State;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.web.Links;

/** An edit or a look-up reads no row of a long history. The test makes those rows unreadable, so that any read fails. */
class LongHistoryTest {
    private static final int EDITS = 100;

    private static TestSite site;
    private static Actor provider;
    private static Http api;
    private static Http admin;
    private static OtherSites others;
    private static int serial;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        provider = site.user("uk", Role.PROVIDER, Samples.COUNTRY);
        api = Http.api(site, "uk", Role.PROVIDER, Samples.COUNTRY);
        admin = new Http(site).signIn("admin", site.adminPassword);
        others = new OtherSites(site.node.ledger, new Random(1));
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @ParameterizedTest
    @CsvSource({"ADDITIONAL_DATA, Remark %d", "PHONE1, +44 7700 90%04d", "OWNER_NAME, Ann Marsh %d"})
    void noRouteReadsIt(Field field, String pattern) {
        Map<Field, String> sent = Samples.epirb(++serial);
        Registration made = site.node.registry.register(provider, sent).registration();
        String beacon = "/api/v1/beacons/" + made.hexId().digits();
        editAsOwner(
                made,
                Map.of(
                        Field.THIRD_NAME,
                        "Cy Marsh",
                        Field.THIRD_PHONE1,
                        "+44 7700 900333",
                        Field.THIRD_PHONE1_TYPE,
                        "CELL"));
        editElsewhere(made, field, pattern, 100, EDITS);
        Tenure tenure = Tenure.of(site.node.ledger, made);
        admin.get("/reports").expect(200);
        long edited = count("report_event", "event = 'EDITED'");
        site.node.database.update(handle -> handle.execute(
                "UPDATE ledger_change SET writes = 'damaged' WHERE object_id = (SELECT id FROM ledger_object WHERE key = ?)",
                made.key().toString()));
        assertThatThrownBy(() -> site.node.ledger.history(made.key().ref())).isInstanceOf(RuntimeException.class);

        editElsewhere(made, field, pattern, 1_000, 3);
        editAsOwner(made, Map.of(field, pattern.formatted(2_000)));
        editAsOwner(made, Map.of(field, pattern.formatted(2_000)));
        site.clock.move(Duration.ofSeconds(1));
        api.call("PATCH", beacon, Map.of(field.id(), pattern.formatted(2_001))).expect(200);
        site.clock.move(Duration.ofSeconds(1));
        sent.putAll(Map.of(field, pattern.formatted(2_002)));
        api.call("PUT", beacon, named(sent)).expect(200);
        site.clock.move(Duration.ofSeconds(1));
        sent.putAll(Map.of(field, pattern.formatted(150), Field.COLOR, "Red"));
        JsonNode upload = upload(named(sent));

        assertThat(upload.get("kept").findValuesAsText("field")).containsExactly(field.id());
        JsonNode found = api.get(beacon).expect(200).json();
        assertThat(found.get("fields").get(field.id()).asText()).isEqualTo(pattern.formatted(2_002));
        assertThat(found.get("fields").get("Color").asText()).isEqualTo("Red");
        assertThat(admin.get(Links.beacon(made.hexId())).expect(200).text()).contains("The owner gave +44 7700 900333");
        assertThat(api.get(beacon + "/text").expect(200).body()).contains("The owner gave");
        assertThat(Tenure.of(site.node.ledger, made)).isEqualTo(tenure);
        assertThat(Credentials.isFormerOwners(site.node.ledger, made)).isFalse();
        admin.get("/reports").expect(200);
        assertThat(count("report_event", "event = 'EDITED'")).isEqualTo(edited + 7);
        assertThat(count("registration_summary", of(made) + " AND length(summary) < 3000"))
                .isOne();
    }

    @Test
    void onlyALongHistoryHasRowsAndTheyAreRebuiltAndErased() {
        Registration made = site.register(Samples.plb(++serial));
        editElsewhere(made, Field.PHONE1, "+44 7700 90%04d", 100, HistorySummaries.LONG - 2);
        assertThat(count("registration_summary", of(made))).isZero();
        editElsewhere(made, Field.PHONE1, "+44 7700 90%04d", 200, 1);
        assertThat(count("registration_summary", of(made))).isOne();

        site.node.database.update(handle -> {
            handle.execute("UPDATE registration_summary SET summary = '' WHERE " + of(made));
            ObjectFacts.put(handle, made.key().ref(), "{");
        });
        assertThat(site.node.registry.find(provider, made.hexId())).isPresent();
        site.node.registry.edit(provider, made.key(), Map.of(Field.PHONE1, "+44 7700 900300"), new Precondition.Any());
        assertThat(count("registration_summary", of(made) + " AND summary <> ''"))
                .isOne();

        site.node.database.update(handle -> {
            handle.execute("DELETE FROM registration_summary WHERE " + of(made));
            SiteState.remove(handle, "history summaries after");
        });
        assertThat(new SummarySweep(site.node.database, site.node.ledger).nextPage())
                .isFalse();
        assertThat(count("registration_summary", of(made))).isOne();
        assertThat(count("registration_past_value", of(made))).isPositive();
        assertThat(ObjectFacts.of(site.node.database, made.key().ref()))
                .hasValueSatisfying(facts -> assertThat(facts).contains("numbers"));

        site.node.ledger.update(transaction -> transaction.erase(made.key().ref(), Author.SYSTEM));
        assertThat(count("registration_summary", of(made))).isZero();
        assertThat(count("registration_past_value", of(made))).isZero();
        assertThat(ObjectFacts.of(site.node.database, made.key().ref())).isEmpty();
    }

    @Test
    void aSummaryFollowsALateChangeThoughItsHistoryIsShortAgain() {
        Registration made = site.register(Samples.plb(++serial));
        State first = site.node.ledger.get(made.key().ref());
        Instant early = site.clock.instant().plusMillis(500);
        editElsewhere(made, Field.ADDITIONAL_DATA, "Remark %d", 100, HistorySummaries.LONG - 1);
        site.node.database.update(handle -> handle.execute("""
                DELETE FROM ledger_change WHERE seq IN (SELECT seq FROM ledger_change
                WHERE object_id = (SELECT id FROM ledger_object WHERE key = ?) ORDER BY seq LIMIT 2 OFFSET 3)""", made.key().toString()));

        Map<Field, String> number = Map.of(Field.PHONE1, "+44 7700 900444");
        others.deliver(
                List.of(others.change(first, early, made.hexId().digits(), "edit", OtherSites.groups(first, number))));

        assertThat(HistorySummaries.facts(site.node.ledger, made).numbers()).containsKey(Field.PHONE1);
    }

    @Test
    void theSweepGoesPastADamagedRegistration() {
        Registration damaged = site.register(Samples.plb(++serial));
        Registration next = site.register(Samples.plb(++serial));
        editElsewhere(damaged, Field.ADDITIONAL_DATA, "Remark %d", 100, HistorySummaries.LONG);
        editElsewhere(next, Field.ADDITIONAL_DATA, "Remark %d", 100, HistorySummaries.LONG);
        String setState = "UPDATE ledger_object SET state = ? WHERE key = ?";
        site.node.database.update(handle -> {
            handle.execute(setState, "damaged", damaged.key().toString());
            handle.execute("DELETE FROM registration_summary WHERE " + of(next));
            SiteState.remove(handle, "history summaries after");
        });
        try {
            assertThat(new SummarySweep(site.node.database, site.node.ledger).nextPage())
                    .isFalse();
            assertThat(count("registration_summary", of(next))).isOne();
        } finally {
            site.node.database.update(
                    handle -> handle.execute(setState, "", damaged.key().toString()));
        }
    }

    private static void editAsOwner(Registration made, Map<Field, String> values) {
        site.clock.move(Duration.ofSeconds(1));
        site.node.registry.edit(made.owner(""), made.key(), values, new Precondition.Any());
    }

    /** The owner's edits at another site. */
    private static void editElsewhere(Registration made, Field field, String pattern, int first, int count) {
        State state = site.node.ledger.get(made.key().ref());
        String owner = made.hexId().digits();
        List<Change> changes = new ArrayList<>();
        for (int number = first; number < first + count; number++) {
            site.clock.move(Duration.ofSeconds(1));
            Instant now = site.clock.instant();
            Map<Field, String> values = Map.of(
                    field, pattern.formatted(number), Field.LAST_EDIT_DATE, now.toString(), Field.OPERATOR_ID, owner);
            changes.add(others.change(state, now, owner, "edit", OtherSites.groups(state, values)));
            state = state.merge(changes.getLast());
        }
        others.deliver(changes);
    }

    private static JsonNode upload(Map<String, String> row) {
        String csv = String.join(",", row.keySet()) + "\n" + String.join(",", row.values()) + "\n";
        String job = api.send("POST", "/api/v1/uploads", BodyPublishers.ofString(csv))
                .expect(202)
                .location();
        Waits.eventually(() ->
                assertThat(api.get(job).json().get("finished").asBoolean()).isTrue());
        return api.get(job).json();
    }

    private static Map<String, String> named(Map<Field, String> fields) {
        return fields.keySet().stream().collect(Collectors.toMap(Field::id, fields::get));
    }

    private static String of(Registration made) {
        return "registration = '" + made.key() + "'";
    }

    private static long count(String table, String condition) {
        return site.node.database.read(handle -> handle.select("SELECT count(*) FROM " + table + " WHERE " + condition)
                .mapTo(long.class)
                .one());
    }
}
