package org.openibrd.registry;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;

/** What was changed in a registration, by whom and when (D.001 5.1), read from the ledger's log. */
public final class History {
    public static final String HIDDEN = "[HIDDEN]";

    private static final int TRIPS_AT_ONCE = 20;
    private static final String VISITOR = new Actor.Visitor("").name();

    /** A value before and after, where "" is none. */
    public record Difference(Field field, String before, String after) {}

    /**
     * One change. Only administrators are told the network address.
     *
     * @param upload the ID of the upload that made it, or "". It is told with the address
     * @param subjects what it added or removed beside the fields
     */
    public record Revision(
            Instant at,
            String site,
            String who,
            String address,
            String upload,
            String action,
            List<Difference> differences,
            List<Described> subjects) {}

    private final Ledger ledger;
    private final Registry registry;

    public History(Ledger ledger, Registry registry) {
        this.ledger = ledger;
        this.registry = registry;
    }

    /** An owner acts under the hex ID, or as a visitor before there is a registration. */
    public static boolean isByOwner(Change change) {
        return isOwner(change.author().who());
    }

    static boolean isOwner(String who) {
        return who.equals(VISITOR) || HexId.parse(who).isPresent();
    }

    /** Oldest first. An inspector is not shown changes that touched only what inspectors may not see. */
    public List<Revision> of(Actor actor, RegistrationKey key) {
        Ref ref = registry.get(actor, key).key().ref();
        boolean seesPeople = actor.can(Permission.SEE_PERSONAL_DATA);
        List<Revision> revisions = new ArrayList<>();
        State state = State.absent(ref);
        for (Change change : ledger.history(ref)) {
            State next = state.merge(change);
            List<Difference> differences = differences(actor, Registrations.stored(state), Registrations.stored(next));
            if (seesPeople || !differences.isEmpty()) {
                revisions.add(revision(
                        actor, change, change.action(), differences, seesPeople ? subjects(state, next) : List.of()));
            }
            state = next;
        }
        if (seesPeople) {
            tripRevisions(actor, key).forEach(trip -> {
                // The log's own order is kept, since the clocks of two sites may disagree.
                long earlier = revisions.stream()
                        .takeWhile(other -> !other.at().isAfter(trip.at()))
                        .count();
                revisions.add((int) earlier, trip);
            });
        }
        return revisions;
    }

    /** The uses that a change added or removed, and the answers that it brought. */
    private static List<Described> subjects(State before, State after) {
        List<Use> had = Use.read(before);
        List<Use> has = Use.read(after);
        Map<Field, String> fields = Registrations.stored(after);
        List<Described> subjects = new ArrayList<>(ContactAnswer.read(after, fields));
        subjects.removeAll(ContactAnswer.read(before, fields));
        Stream.concat(had.stream(), has.stream())
                .filter(use -> had.contains(use) != has.contains(use))
                .forEach(subjects::add);
        return subjects;
    }

    /** Of an erased trip, only the times of its changes are left. */
    private List<Revision> tripRevisions(Actor actor, RegistrationKey key) {
        String prefix = StoredTrips.prefix(key);
        List<Revision> revisions = new ArrayList<>();
        List<State> page = ledger.page(StoredTrips.TYPE, prefix, TRIPS_AT_ONCE);
        while (!page.isEmpty()) {
            for (State trip : page) {
                if (!trip.key().startsWith(prefix)) {
                    return revisions;
                }
                List<Described> subjects = List.copyOf(StoredTrips.read(List.of(trip)));
                ledger.history(trip.ref())
                        .forEach(change -> revisions.add(revision(
                                actor,
                                change,
                                change.erases() ? "remove trip" : change.action(),
                                List.of(),
                                subjects)));
            }
            page = ledger.page(StoredTrips.TYPE, page.getLast().key(), TRIPS_AT_ONCE);
        }
        return revisions;
    }

    private static Revision revision(
            Actor actor, Change change, String action, List<Difference> differences, List<Described> subjects) {
        return new Revision(
                change.at(),
                change.timestamp().site(),
                actor.can(Permission.SEE_PERSONAL_DATA) ? change.author().who() : "",
                actor.can(Permission.READ_AUDIT_LOGS) ? change.author().networkAddress() : "",
                actor.can(Permission.READ_AUDIT_LOGS) ? change.author().upload() : "",
                action,
                differences,
                subjects);
    }

    /** The registration as it stood at a past moment, if it existed then. */
    public Optional<Registration> at(Actor actor, RegistrationKey key, Instant moment) {
        Ref ref = registry.get(actor, key).key().ref();
        List<Change> until = ledger.history(ref).stream()
                .filter(change -> !change.at().isAfter(moment))
                .toList();
        return Registrations.read(State.of(ref, until)).map(past -> Access.view(actor, past));
    }

    private static List<Difference> differences(Actor actor, Map<Field, String> before, Map<Field, String> after) {
        List<Difference> differences = new ArrayList<>();
        for (Field field : Field.values()) {
            String old = before.getOrDefault(field, "");
            String now = after.getOrDefault(field, "");
            if (old.equals(now) || field.group().equals(Field.LAST_EDIT_DATE.group())) {
                continue;
            }
            if (Access.sees(actor, field)) {
                differences.add(new Difference(field, old, now));
            } else if (field.section() == Section.CREDENTIALS && actor.can(Permission.SEE_PERSONAL_DATA)) {
                differences.add(new Difference(field, old.isEmpty() ? "" : HIDDEN, now.isEmpty() ? "" : HIDDEN));
            }
        }
        return differences;
    }
}
