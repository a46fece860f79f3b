package org.openibrd.registry.disputes;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.BackgroundProjection;
import org.openibrd.ledger.Edit;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Json;

/**
 * The list of beacons in dispute. An ordinary registration writes nothing here: a whole batch of them costs one query,
 * which reads only indexes.
 */
public final class DisputeTable implements BackgroundProjection {
    private final Dialect dialect;

    public DisputeTable(Dialect dialect) {
        this.dialect = dialect;
    }

    @Override
    public String edition() {
        return "disputes 2";
    }

    @Override
    public void update(Handle handle, List<Stored> objects) {
        List<State> states = objects.stream().map(Stored::state).toList();
        Set<String> suspects = claimedOrConflicted(states);
        suspects.addAll(
                sharedOrListed(handle, states.stream().map(DisputeTable::beacon).toList()));
        restate(handle, suspects);
    }

    @Override
    public boolean isMinor(Edit edit) {
        return Registrations.keepsStanding(edit);
    }

    @Override
    public BiConsumer<Handle, List<Stored>> prepareForBuild(List<State> states) {
        Set<String> suspects = claimedOrConflicted(states);
        return (handle, objects) -> restate(handle, suspects);
    }

    /** One pass over the index of keys finds the beacons that have several registrations. */
    @Override
    public void finishBuild(Handle handle) {
        Set<String> suspects =
                new TreeSet<>(ObjectQueries.sharedPrefixes(handle, Registrations.TYPE, RegistrationKey.PREFIX_LENGTH));
        handle.select("SELECT beacon FROM dispute").mapTo(String.class).forEach(suspects::add);
        restate(handle, suspects);
    }

    private static Set<String> claimedOrConflicted(List<State> states) {
        return states.stream()
                .filter(state ->
                        hasConflicts(state) || Registrations.registrationState(state) == RegistrationState.CLAIM)
                .map(DisputeTable::beacon)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static void restate(Handle handle, Set<String> beacons) {
        beacons.forEach(beacon -> HexId.parse(beacon).ifPresent(id -> restate(handle, id)));
    }

    /** Of these beacons, those with more than one registration, and those that were in dispute until now. */
    private List<String> sharedOrListed(Handle handle, List<String> beacons) {
        return handle.select(
                        "SELECT list.value FROM " + dialect.list() + " WHERE "
                                + ObjectQueries.countStartingWith("list.value")
                                + " > 1 OR EXISTS (SELECT 1 FROM dispute WHERE beacon = list.value)",
                        Json.write(beacons),
                        Registrations.TYPE)
                .mapTo(String.class)
                .list();
    }

    private static void restate(Handle handle, HexId id) {
        List<State> states = ObjectQueries.startingWith(handle, Registrations.TYPE, id.digits());
        Dispute dispute = Dispute.of(id, states);
        handle.execute("DELETE FROM dispute WHERE beacon = ?", id.digits());
        if (!dispute.isSettled()) {
            handle.execute(
                    "INSERT INTO dispute (beacon, country, rivals, conflicts, since) VALUES (?, ?, ?, ?, ?)",
                    id.digits(),
                    dispute.country(),
                    dispute.rivals().size(),
                    dispute.conflictCount(),
                    dispute.since().toEpochMilli());
        }
    }

    private static boolean hasConflicts(State state) {
        return state.groups().values().stream()
                        .anyMatch(group -> group.versions().size() > 1)
                && Registrations.read(state)
                        .filter(one -> !one.conflicts().isEmpty())
                        .isPresent();
    }

    private static String beacon(State state) {
        return RegistrationKey.prefixOf(state.key());
    }
}
