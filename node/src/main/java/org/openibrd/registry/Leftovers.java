package org.openibrd.registry;

import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Group;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.PrefixReader;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.ledger.Version;

/**
 * What a former owner has left in a registration: trips, further uses, contacts' answers and the third contact. Release
 * 1.0.0 writes a new owner over the former one, and keeps these because it does not know them. They are hidden when they
 * are read, so no site shows them while it waits for a clean-up.
 */
public final class Leftovers {
    /** Names the {@link Tenure} that the writer saw, since a site that is cut off may write after the change of owner. */
    private static final String OWNER_SINCE = "ownerSince";

    private static final String THIRD = Field.THIRD_NAME.group();

    private Leftovers() {}

    /** As {@link Registrations#read}, without the leftovers. */
    public static Optional<Registration> read(Ledger ledger, State state) {
        return Registrations.read(hide(ledger, state));
    }

    /** The same for a look-up. The facts of a long history have come with the object, so nothing more is read. */
    static Optional<Registration> read(Ledger ledger, PrefixReader.Found found) {
        State state = found.state();
        OwnerFacts facts = HistorySummaries.facts(found).orElse(null);
        if (facts == null) {
            return read(ledger, state);
        }
        return Registrations.read(arePossibleIn(state) ? hide(state, facts.tenure()) : state)
                .map(registration -> registration.withOwnersNumbers(OwnersNumbers.of(facts, registration)));
    }

    /** The leftovers' groups are emptied and keep their timestamps, so the registration keeps its version. */
    public static State hide(Ledger ledger, State state) {
        return arePossibleIn(state) ? hide(state, Tenure.of(ledger, state)) : state;
    }

    /** The same for many registrations, in their order, with two queries at most. */
    public static List<State> hide(Handle handle, Dialect dialect, List<State> states) {
        List<Registration> renamed = states.stream()
                .filter(Leftovers::arePossibleIn)
                .flatMap(state -> Registrations.read(state).stream())
                .toList();
        if (renamed.isEmpty()) {
            return states;
        }
        Map<String, OwnerFacts> facts = HistorySummaries.facts(handle, dialect, renamed);
        return states.stream()
                .map(state -> Optional.ofNullable(facts.get(state.key()))
                        .map(known -> hide(state, known.tenure()))
                        .orElse(state))
                .toList();
    }

    /** False if there are none to hide, which is known without the history. */
    public static boolean arePossibleIn(State state) {
        return wasRenamed(state) && state.groups().keySet().stream().anyMatch(Leftovers::isUnknownToFirstRelease);
    }

    private static State hide(State state, Tenure tenure) {
        Map<String, Group> groups = new HashMap<>(state.groups());
        groups.replaceAll((name, group) -> isUnknownToFirstRelease(name) ? hide(name, group, tenure) : group);
        return new State(state.ref(), state.created(), state.erased(), Collections.unmodifiableMap(groups));
    }

    /** Of a registration's trips, those of its present owner. */
    static List<State> ownTrips(Ledger ledger, State registration, List<State> trips) {
        return writtenSince(ownerSince(ledger, registration), trips);
    }

    /** The same for a look-up. */
    static List<State> ownTrips(Ledger ledger, PrefixReader.Found registration, List<State> trips) {
        return HistorySummaries.facts(registration)
                .filter(facts -> wasRenamed(registration.state()))
                .map(facts -> writtenSince(facts.tenure().since(), trips))
                .orElseGet(() -> ownTrips(ledger, registration.state(), trips));
    }

    private static List<State> writtenSince(Instant since, List<State> trips) {
        return trips.stream()
                .filter(trip ->
                        writtenFor(trip.group(StoredTrips.TYPE).values()).orElse(trip.created())
                                >= since.toEpochMilli())
                .toList();
    }

    /** The values of a new trip or use, marked as the present owner's. */
    public static Map<String, String> marked(Ledger ledger, State registration, Map<String, String> values) {
        Map<String, String> marked = new HashMap<>(values);
        marked.put(OWNER_SINCE, Long.toString(ownerSince(ledger, registration).toEpochMilli()));
        return marked;
    }

    /** An edit starts from a group's stored values, so it could give a new third contact the former one's number. */
    static void clearThirdContact(Ledger ledger, Transaction transaction, RegistrationKey key) {
        State state = transaction.get(key.ref());
        if (holdsThirdContact(ledger, state)) {
            transaction.edit(state.ref(), Author.SYSTEM, "change owner", Map.of(THIRD, Map.of()));
        }
    }

    /** True if the stored third contact is a former owner's. */
    static boolean holdsThirdContact(Ledger ledger, State state) {
        return !state.group(THIRD).values().isEmpty()
                && hide(ledger, state).group(THIRD).values().isEmpty();
    }

    private static Group hide(String name, Group group, Tenure tenure) {
        return new Group(
                group.versions().stream()
                        .map(version -> isLeftover(name, version, tenure)
                                ? new Version(version.timestamp(), Map.of())
                                : version)
                        .toList(),
                group.overwritten());
    }

    private static boolean isLeftover(String group, Version version, Tenure tenure) {
        return tenure.isEarlier(version.timestamp().id(), group)
                || writtenFor(version.values())
                        .filter(seen -> seen < tenure.since().toEpochMilli())
                        .isPresent();
    }

    private static Optional<Long> writtenFor(Map<String, String> values) {
        return Optional.ofNullable(values.get(OWNER_SINCE))
                .filter(value -> value.matches("[0-9]{1,18}"))
                .map(Long::parseLong);
    }

    private static Instant ownerSince(Ledger ledger, State registration) {
        return wasRenamed(registration) ? Tenure.of(ledger, registration).since() : Instant.EPOCH;
    }

    /** False for nearly every registration, whose history is then not read. */
    private static boolean wasRenamed(State state) {
        return state.group(Field.OWNER_NAME.group()).overwritten();
    }

    private static boolean isUnknownToFirstRelease(String group) {
        return group.equals(THIRD) || group.startsWith(Use.GROUP) || group.startsWith(ContactAnswer.GROUPS);
    }
}
