package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ObjectFacts;
import org.openibrd.ledger.PrefixReader;
import org.openibrd.ledger.Quarantine;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.registry.Statement.Source;
import org.openibrd.registry.Statement.Terms;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** A summary answers as the whole history does, whatever the changes are and in whatever order they arrive. */
@Tag("slow")
class HistorySummaryTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final List<String> SECRETS = List.of("harbour42", "anchor77", "lantern5");
    private static final Map<Field, List<String>> VALUES = new EnumMap<>(Map.of(
            Field.OWNER_NAME, List.of("Ann Marsh", "MARSH Ann", "Anne Marsh", "Ann Moor", "Ben Marsh", "Li Wei"),
            Field.PHONE1, List.of("+44 7700 900001", "07700900001", "+44 7700 900555", "+56 9 5550 0199"),
            Field.PHONE2, List.of("", "", "+44 7700 900002", "+44 7700 900003"),
            Field.EMAIL, List.of("", "", "ann@example.org", "ANN@example.org", "li@example.org"),
            Field.ADDITIONAL_DATA, List.of("", "Red hull", "red  hull", "Blue hull"),
            Field.THIRD_NAME, List.of("", "Cy Marsh", "Di Moor")));

    private TestSite site;
    private List<Actor> staff;
    private List<String> hashes;
    private Random random;
    private int summarised;

    @ParameterizedTest
    @CsvSource({"SQLITE, 9", "POSTGRESQL, 1"})
    void answersAsTheWholeHistoryDoes(Dialect dialect, int seeds, @TempDir Path folder) throws IOException {
        try (TestSite north = TestSite.found(folder, "north", dialect)) {
            site = north;
            staff = List.of(TestSite.OPERATOR, site.user("mca", Role.PROVIDER, Samples.COUNTRY));
            hashes = SECRETS.stream().map(site.node.passwords::quickHash).toList();
            for (int seed = 1; seed <= Integer.getInteger("seeds", seeds); seed++) {
                random = new Random(seed);
                run(seed);
            }
            assertThat(new Quarantine(site.node.ledger, site.node.database).list())
                    .isEmpty();
        }
        assertThat(summarised).as("comparisons that met a stored summary").isGreaterThan(5 * seeds);
    }

    private void run(int seed) {
        Ref ref = new RegistrationKey(new HexId(Samples.plbId(seed)), "test").ref();
        OtherSites others = new OtherSites(site.node.ledger, random);
        List<Change> made = history(others, ref, seed);
        for (int swaps = seed % 3 * 4; swaps > 0; swaps--) {
            Collections.swap(made, random.nextInt(made.size()), random.nextInt(made.size()));
        }
        for (int from = 0, to; from < made.size(); from = to) {
            to = Math.min(made.size(), from + 1 + random.nextInt(3));
            others.deliver(made.subList(from, to));
            State state = site.node.ledger.get(ref);
            String where = "seed " + seed + " after " + to;
            Registrations.read(state).ifPresent(registration -> compare(state, registration, where));
        }
    }

    /** Some authors have not seen the last few changes, some clocks are slow, and some changes are undone. */
    private List<Change> history(OtherSites others, Ref ref, int seed) {
        List<Change> made = new ArrayList<>();
        Map<Field, String> sent = Samples.plb(seed);
        String owner = sent.remove(Field.HEX_ID);
        sent.put(Field.INITIAL_DATE, START.toString());
        String creator = seed % 4 == 0 ? owner : "mca";
        if (creator.equals(owner)) {
            sent.put(Field.PASSWORD, hashes.getFirst());
        } else if (seed % 2 == 1) {
            sent.put(Field.BLOCK_ID, creator);
        }
        State absent = State.absent(ref);
        made.add(others.change(absent, START, creator, "upload", OtherSites.groups(absent, sent)));
        while (made.size() < 60) {
            List<Change> known = made.subList(0, Math.max(1, made.size() - (oneIn(8) ? random.nextInt(4) : 0)));
            State seen = State.of(ref, known);
            Instant at = START.plusSeconds(made.size() - (oneIn(12) ? random.nextInt(9) : 0));
            String who = pick(List.of(owner, "mca", "MCA", TestSite.OPERATOR.name()));
            String action = pick(List.of("edit", "edit", "upload", "upload", "rename", "rehash"));
            Map<String, Map<String, String>> groups = OtherSites.groups(seen, edit(who, at));
            if (oneIn(25)) {
                Set<Long> undone = Set.of(pick(known).id());
                groups = UndoneChanges.restoring(ref, known, undone);
                groups.put(UndoneChanges.GROUP, UndoneChanges.naming(undone));
            } else if (oneIn(25)) {
                groups = alone("OwnerGave.Phone1Num", at.minusSeconds(9_000).toString());
            } else if (oneIn(20)) {
                groups = alone(Registrations.STATE_GROUP, pick(List.of("OPEN", "OPEN", "CLAIM", "CLOSED")));
            } else if (oneIn(100)) {
                seen = absent;
                groups = OtherSites.groups(absent, sent);
            }
            made.add(others.change(seen, at, who, action, groups));
        }
        return made;
    }

    private Map<Field, String> edit(String who, Instant at) {
        Map<Field, String> values = new EnumMap<>(Map.of(Field.LAST_EDIT_DATE, at.toString(), Field.OPERATOR_ID, who));
        VALUES.forEach((field, choices) -> {
            if (oneIn(5)) {
                values.put(field, pick(choices));
            }
        });
        if (oneIn(6)) {
            values.put(pick(Credentials.SECRETS), pick(hashes));
        }
        if (oneIn(25)) {
            values.putAll(Map.of(Field.OWNER_NAME, "Omar Diaz", Field.PHONE1, "+34 600 000 123"));
            values.putAll(Map.of(Field.PHONE2, "", Field.EMAIL, ""));
        }
        return values;
    }

    private void compare(State state, Registration registration, String where) {
        Ledger ledger = site.node.ledger;
        WholeHistory model = new WholeHistory(registration, ledger.history(state.ref()));
        summarised += HistorySummaries.find(ledger, state, registration).isPresent() ? 1 : 0;

        Tenure tenure = Tenure.of(ledger, state);
        assertThat(seenIn(state, tenure)).as(where).isEqualTo(seenIn(state, model.tenure()));
        Tenure replayed = Replay.of(registration, ledger.history(state.ref()))
                .summary()
                .facts()
                .tenure();
        assertThat(restoredIn(state, tenure)).as(where).isEqualTo(restoredIn(state, replayed));
        assertThat(Credentials.isFormerOwners(ledger, registration)).as(where).isEqualTo(model.hasFormerPassword());
        boolean byStaff = !registration.get(Field.LAST_EDIT_DATE).equals(registration.get(Field.INITIAL_DATE))
                && Attribution.of(registration)
                        .filter(by -> by.party() == Attribution.Party.PROVIDER || by.party() == Attribution.Party.STAFF)
                        .isPresent();
        assertThat(OwnersNumbers.of(ledger, registration))
                .as(where)
                .isEqualTo(byStaff ? model.ownersNumbers() : Map.of());
        PrefixReader.Found found = new PrefixReader.Found(state, ObjectFacts.of(ledger.database(), state.ref()));
        assertThat(OwnersNumbers.of(ledger, Leftovers.read(ledger, found).orElseThrow()))
                .as(where)
                .isEqualTo(byStaff ? model.ownersNumbers() : Map.of());

        Revisions revisions = new Revisions(ledger, state, registration);
        assertThat(revisions.everHeld()).as(where).isEqualTo(model.everHeld);
        VALUES.forEach((field, choices) -> choices.forEach(value -> {
            Terms terms = new Terms(pick(List.of(Source.FILE, Source.RECORD)), false, OwnerMatch.UNCLEAR);
            Statement statement = new Statement(pick(staff), registration.hexId(), Map.of(field, value), terms);
            assertThat(new NewerValues(statement, revisions, Registrations.stored(state), statement.values())
                            .keeps(field))
                    .as("%s: %s %s", where, field, value)
                    .isEqualTo(model.replacedSince(statement, field));
        }));
        for (String secret : SECRETS) {
            assertThat(KnownSecrets.find(site.node.passwords, Field.PASSWORD, secret, revisions.secretSteps()))
                    .as(where)
                    .isEqualTo(KnownSecrets.find(site.node.passwords, Field.PASSWORD, secret, model.present));
        }
        assertThat(revisions.ends().stream().map(Step::id))
                .as(where)
                .isEqualTo(
                        model.present.isEmpty()
                                ? List.of()
                                : List.of(
                                        model.present.getFirst().id(),
                                        model.present.getLast().id()));
        assertThat(revisions.earlier()).as(where).isEqualTo(model.earlier);
        assertThat(revisions.present()).as(where).isEqualTo(model.present);
    }

    /** Of the earlier changes, only those whose values are still stored can hide anything. */
    private static Tenure seenIn(State state, Tenure tenure) {
        Set<Long> stored = state.groups().values().stream()
                .flatMap(group -> group.versions().stream())
                .map(version -> version.timestamp().id())
                .filter(tenure.earlierChanges()::contains)
                .collect(Collectors.toSet());
        return new Tenure(tenure.since(), tenure.version(), stored, Set.of());
    }

    private static Set<Tenure.Restored> restoredIn(State state, Tenure tenure) {
        return tenure.restored().stream()
                .filter(write -> state.group(write.group()).versions().stream()
                        .anyMatch(version -> version.timestamp().id() == write.undoId()))
                .collect(Collectors.toSet());
    }

    private static Map<String, Map<String, String>> alone(String field, String value) {
        return Map.of(field, Map.of(field, value));
    }

    private boolean oneIn(int times) {
        return random.nextInt(times) == 0;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
