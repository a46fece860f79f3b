package org.openibrd.registry.disputes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.db.Savepoints;
import org.openibrd.ledger.BackgroundProjection;
import org.openibrd.ledger.Edit;
import org.openibrd.ledger.Group;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The list of beacons in dispute. An ordinary registration writes nothing here: a whole batch of them costs one query,
 * which reads only indexes, and the new beacons of an upload cost none.
 */
public final class DisputeTable implements BackgroundProjection {
    private static final Logger LOG = LoggerFactory.getLogger(DisputeTable.class);
    private static final int BEACONS_AT_ONCE = 500;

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
        prepare(objects.stream().map(Stored::state).toList(), Set.of()).accept(handle, objects);
    }

    @Override
    public BiConsumer<Handle, List<Stored>> prepare(List<State> states, Set<String> unusedPrefixes) {
        Set<String> suspects = new TreeSet<>();
        Set<String> seen = new HashSet<>();
        List<String> mayBeShared = new ArrayList<>();
        for (State state : states) {
            String beacon = beacon(state);
            boolean first = seen.add(beacon) && unusedPrefixes.contains(beacon);
            if (isClaimOrConflicted(state)) {
                suspects.add(beacon);
            } else if (!first) {
                mayBeShared.add(beacon);
            }
        }
        return (handle, objects) -> {
            Set<String> beacons = new TreeSet<>(suspects);
            if (!mayBeShared.isEmpty()) {
                beacons.addAll(sharedOrListed(handle, mayBeShared));
            }
            restate(handle, beacons);
        };
    }

    @Override
    public boolean isMinor(Edit edit) {
        return Registrations.keepsStanding(edit);
    }

    @Override
    public Page newPage() {
        Set<String> suspects = new TreeSet<>();
        return new Page() {
            @Override
            public void add(Stored object) {
                if (isClaimOrConflicted(object.state())) {
                    suspects.add(beacon(object.state()));
                }
            }

            @Override
            public void store(Handle handle) {
                restate(handle, suspects);
            }
        };
    }

    /** One pass over the index of keys finds the beacons that have several registrations. */
    @Override
    public void finishBuild(Handle handle) {
        Set<String> suspects =
                new TreeSet<>(ObjectQueries.sharedPrefixes(handle, Registrations.TYPE, RegistrationKey.PREFIX_LENGTH));
        handle.select("SELECT beacon FROM dispute").mapTo(String.class).forEach(suspects::add);
        List<String> all = List.copyOf(suspects);
        for (int from = 0; from < all.size(); from += BEACONS_AT_ONCE) {
            Savepoints.bisect(
                    handle,
                    all.subList(from, Math.min(all.size(), from + BEACONS_AT_ONCE)),
                    beacons -> restate(handle, beacons),
                    (beacon, failure) -> LOG.warn("It cannot be told whether {} is in dispute", beacon, failure));
        }
    }

    private static boolean isClaimOrConflicted(State state) {
        return hasConflicts(state) || Registrations.registrationState(state) == RegistrationState.CLAIM;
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

    private void restate(Handle handle, Collection<String> beacons) {
        List<HexId> ids = beacons.stream()
                .flatMap(beacon -> HexId.parse(beacon).stream())
                .distinct()
                .toList();
        if (ids.isEmpty()) {
            return;
        }
        List<String> digits = ids.stream().map(HexId::digits).toList();
        Map<String, List<State>> states =
                ObjectQueries.startingWith(handle, dialect, Registrations.TYPE, digits).stream()
                        .collect(Collectors.groupingBy(state -> RegistrationKey.prefixOf(state.key())));
        List<Dispute> disputes = ids.stream()
                .map(id -> Dispute.of(id, states.getOrDefault(id.digits(), List.of())))
                .filter(dispute -> !dispute.isSettled())
                .toList();
        Inserts.each(handle, "DELETE FROM dispute WHERE beacon = ?", digits, List::of);
        Inserts.into(
                handle,
                "dispute (beacon, country, rivals, conflicts, since)",
                disputes,
                dispute -> List.of(
                        dispute.beacon().digits(),
                        dispute.country(),
                        dispute.rivals().size(),
                        dispute.conflictCount(),
                        dispute.since().toEpochMilli()));
    }

    private static boolean hasConflicts(State state) {
        for (Group group : state.groups().values()) {
            if (group.versions().size() > 1) {
                return Registrations.read(state)
                        .filter(one -> !one.conflicts().isEmpty())
                        .isPresent();
            }
        }
        return false;
    }

    private static String beacon(State state) {
        return RegistrationKey.prefixOf(state.key());
    }
}
