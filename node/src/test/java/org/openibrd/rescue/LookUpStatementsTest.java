package org.openibrd.rescue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.api.LookUpResultJson;
import org.openibrd.app.RescueModule;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.owners.Trips;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Trip;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Json;

/** A look-up is one statement, which look-ups at the same moment may share. */
@Tag("slow")
class LookUpStatementsTest {
    /** All that reads the site's tables, but not what the site sends by the clock. */
    private static final String READS = """
            SELECT coalesce(sum(calls), 0) FROM pg_stat_statements
            WHERE dbid = (SELECT oid FROM pg_database WHERE datname = current_database())
            AND query LIKE '%SELECT%FROM%' AND query NOT LIKE '%last_commit%' AND query NOT LIKE '%pg\\_%'""";

    private static final String MMSI = "232777888";

    @TempDir
    Path folder;

    @Test
    void aLookUpIsOneStatementAndAnUnknownIdAtMostThree() throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.POSTGRESQL)) {
            site.node.database.update(handle -> handle.execute("CREATE EXTENSION pg_stat_statements"));
            RescueModule desk = new RescueModule(site.node);
            String token = site.token("rcc", Role.SAR);
            site.register(Samples.plb(1));
            addTrip(site, site.register(Samples.plb(2)), "Ben Nevis");
            String unknown = idWithMmsi(Protocol.STANDARD_MMSI);
            answer(site, desk, token, unknown);

            assertThat(reads(site, () -> answer(site, desk, token, Samples.plbId(1))))
                    .isEqualTo(1);
            assertThat(reads(
                            site,
                            () -> assertThat(answer(site, desk, token, Samples.plbId(2)))
                                    .contains("Ben Nevis")))
                    .isEqualTo(1);
            // The ID itself, its typos, and the MMSI in it.
            assertThat(reads(site, () -> answer(site, desk, token, unknown))).isEqualTo(3);

            site.register(Samples.plb(3));
            assertThat(reads(site, () -> answer(site, desk, token, Samples.plbId(3))))
                    .as("another record's commit does not make the site read the token again")
                    .isEqualTo(1);

            Registration edited = site.register(Samples.plb(4));
            editOften(site, edited);
            addTrip(site, edited, "Snowdon");
            assertThat(reads(
                            site,
                            () -> assertThat(answer(site, desk, token, Samples.plbId(4)))
                                    .contains("ownerGave", "Cy Marsh", "Snowdon")))
                    .as("a long history")
                    .isEqualTo(1);
        }
    }

    @Test
    void theIdentityInAnUnknownIdIsSoughtWithoutReadingEveryFurtherUse() throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.POSTGRESQL)) {
            Map<Field, String> sameVessel = Samples.epirb(1);
            sameVessel.putAll(Map.of(Field.HEX_ID, idWithMmsi(Protocol.STANDARD_MMSI), Field.MMSI, MMSI));
            site.register(sameVessel);
            site.node.database.update(handle -> {
                handle.execute("CREATE EXTENSION pg_stat_statements");
                // Some 700 pages.
                handle.execute("""
                        INSERT INTO search_row (id, hex_id, use_key, use_names)
                        SELECT n, n, ' Boat.' || n || ' ', repeat('x', 1000) FROM generate_series(1001, 6000) n""");
                handle.execute("SELECT gin_clean_pending_list('search_use_names')");
                handle.execute("ANALYZE");
            });

            LookUpResult result = new RescueModule(site.node)
                    .lookUpService.ask(TestSite.OPERATOR, idWithMmsi(Protocol.MARITIME_USER));

            assertThat(result.nearMatches())
                    .map(match -> match.hexId().digits())
                    .containsExactly(idWithMmsi(Protocol.STANDARD_MMSI));
            long pages = site.node.database.read(
                    handle -> handle.select("""
                    SELECT sum(shared_blks_hit + shared_blks_read) FROM pg_stat_statements
                    WHERE dbid = (SELECT oid FROM pg_database WHERE datname = current_database())
                    AND query LIKE '%coded\\_mmsi =%ORDER BY hex\\_id%'""").mapTo(long.class).one());
            assertThat(pages).isBetween(1L, 200L);
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void eachOfManyLookUpsAtOnceGetsItsOwnAnswerThoughOneRecordIsDamaged(Dialect dialect) throws Exception {
        try (TestSite site = TestSite.found(folder, "north", dialect);
                ExecutorService callers = Executors.newFixedThreadPool(40)) {
            IntStream.range(0, 4).forEach(serial -> addTrip(site, site.register(Samples.plb(serial)), "No. " + serial));
            String damaged = site.register(Samples.plb(4)).key().toString();
            site.node.database.update(handle ->
                    handle.execute("UPDATE ledger_object SET packed = ? WHERE key = ?", new byte[9], damaged));

            List<Callable<Boolean>> calls = IntStream.range(0, 1_200)
                    .<Callable<Boolean>>mapToObj(call -> () -> {
                        check(site, call % 6);
                        return true;
                    })
                    .toList();
            for (Future<Boolean> call : callers.invokeAll(calls)) {
                call.get();
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void typosThatShareASearchOfTheIndexFindWhatEachWouldAlone(Dialect dialect) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            Random random = new Random(1);
            String typed = "9D064BED62EAFE1";
            List<String> guesses =
                    List.copyOf(new TreeSet<>(new Typos(typed).guesses().keySet()));
            Set<String> wanted = new HashSet<>();
            site.node.ledger.update(transaction -> {
                for (String guess : guesses) {
                    String key = guess + (random.nextBoolean() ? "/1" : "00000000/1");
                    // It lies between the guesses, but is none.
                    String neighbour = guess.substring(0, 11) + "%04X".formatted(random.nextInt(1 << 16));
                    wanted.add(key);
                    transaction.set(new Ref("test", key), Author.SYSTEM, "set", Map.of("a", "b"));
                    if (!guesses.contains(neighbour)) {
                        transaction.set(new Ref("test", neighbour + "/1"), Author.SYSTEM, "set", Map.of("a", "b"));
                    }
                }
            });

            assertThat(ObjectQueries.startingWithAny(site.node.database, "test", guesses.reversed(), 10))
                    .map(State::key)
                    .containsExactlyInAnyOrderElementsOf(wanted);
        }
    }

    private static String idWithMmsi(Protocol protocol) {
        return HexIdBuilder.of(protocol, Samples.COUNTRY)
                .mmsi(MMSI)
                .unit(0)
                .encode()
                .digits();
    }

    private static void check(TestSite site, int serial) {
        String id = Samples.plbId(serial);
        if (serial == 4) {
            assertThatThrownBy(() -> site.node.lookUps.ask(TestSite.OPERATOR, id))
                    .hasMessageContaining("damaged");
        } else if (serial == 5) {
            assertThat(site.node.lookUps.ask(TestSite.OPERATOR, id)).isInstanceOf(Answer.NotRegistered.class);
        } else {
            Answer.Found found = site.node.lookUps.require(TestSite.OPERATOR, id);
            assertThat(found.dossier().all()).map(one -> one.hexId().digits()).containsExactly(id);
            assertThat(found.trips().get(found.dossier().holder().key()))
                    .map(Trip::route)
                    .containsExactly("No. " + serial);
        }
    }

    private static String answer(TestSite site, RescueModule desk, String token, String id) {
        Actor actor = site.node.tokens.admit(token, "::1").orElseThrow();
        LookUpResult result = desk.lookUpService.ask(actor, id);
        return Json.write(
                result.answer() instanceof Answer.Found found
                        ? LookUpResultJson.record(desk.records, actor, found, result.nearMatches())
                        : LookUpResultJson.leads(result));
    }

    private static long reads(TestSite site, Runnable work) {
        long before = site.node.database.read(
                handle -> handle.select(READS).mapTo(long.class).one());
        work.run();
        return site.node.database.read(
                        handle -> handle.select(READS).mapTo(long.class).one())
                - before;
    }

    /** The owner changes their name and numbers, and then staff change a number. */
    private static void editOften(TestSite site, Registration registration) {
        for (int edit = 10; edit < 30; edit++) {
            site.clock.move(Duration.ofSeconds(1));
            site.node.registry.edit(
                    registration.owner(""),
                    registration.key(),
                    Map.of(
                            Field.OWNER_NAME,
                            registration.get(Field.OWNER_NAME) + " " + edit,
                            Field.THIRD_NAME,
                            "Cy Marsh",
                            Field.THIRD_PHONE1,
                            "+44 7700 9003" + edit,
                            Field.THIRD_PHONE1_TYPE,
                            "CELL"),
                    new Precondition.Any());
        }
        site.node.registry.edit(
                TestSite.OPERATOR, registration.key(), Map.of(Field.PHONE1, "+44 7700 900444"), new Precondition.Any());
    }

    private static void addTrip(TestSite site, Registration registration, String route) {
        Instant now = site.clock.instant().truncatedTo(ChronoUnit.MINUTES);
        new Trips(site.node.ledger, site.node.policies, site.node.saves)
                .add(
                        TestSite.OPERATOR,
                        registration.key(),
                        Map.of(
                                Trip.FROM,
                                now.toString(),
                                Trip.UNTIL,
                                now.plus(Duration.ofDays(1)).toString(),
                                Trip.ZONE,
                                "UTC",
                                Trip.ROUTE,
                                route));
    }
}
