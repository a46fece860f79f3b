package org.openibrd.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Digests;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Version;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.Registrations;
import org.openibrd.sites.Sites;

/** The invariants. */
final class Auditor {
    private final Cluster cluster;
    private final Map<Long, Change> made = new HashMap<>();

    /** For each joining machine, what each complete site held when it answered a request for changes. */
    private final Map<Machine, List<Set<Long>>> completeCopies = new HashMap<>();

    /** The machines that have been sent a chunk, and whose ledgers were empty when last seen. */
    private final Set<Machine> staging = new HashSet<>();

    Auditor(Cluster cluster) {
        this.cluster = cluster;
    }

    void acknowledged(Machine machine, List<Change> changes) {
        for (Change change : changes) {
            cluster.timeline.note(machine + " acknowledges " + change.action() + " of "
                    + change.object().key() + " as " + change.origin() + "#" + change.number());
            made.put(change.id(), change);
            machine.owed.add(change.id());
        }
    }

    void answered(Machine source, Machine caller) {
        if (caller.isUp() && !caller.isServing() && source.isServing()) {
            completeCopies.computeIfAbsent(caller, key -> new ArrayList<>()).add(ids(source));
        }
    }

    void sentChunk(Machine joiner) {
        staging.add(joiner);
    }

    /** Before the log's tail can hide a fault: each object that a snapshot brought is the merge of the site's own log. */
    void checkSnapshot(Machine machine) {
        if (!staging.contains(machine) || machine.ledger().versionVector().equals(VersionVector.NONE)) {
            return;
        }
        staging.remove(machine);
        cluster.timeline.note(machine + " has a ledger after a snapshot");
        Repairs repairs = new Repairs(machine.ledger(), machine.database());
        Map<Ref, List<Change>> histories = log(machine).stream().collect(Collectors.groupingBy(Change::object));
        machine.quarantine().list().forEach(item -> histories.remove(item.object()));
        histories.forEach((object, history) -> assertThat(repairs.digest(object))
                .withFailMessage("after a snapshot, %s at %s is not the merge of its log", object, machine)
                .isEqualTo(Digests.of(object, history)));
    }

    /** A site calls its first copy complete only once it has all that some complete site had. */
    void checkComplete(Machine machine) {
        Set<Long> held = ids(machine);
        assertThat(completeCopies.getOrDefault(machine, List.of()).stream().anyMatch(held::containsAll))
                .withFailMessage("%s answers from half a copy", machine)
                .isTrue();
    }

    /** If "sync now" succeeds, each side holds all that the other held at the start, unless the peer restarted. */
    void checkSyncNow(Machine caller, Machine peer, Runnable syncNow) {
        SimulatedProgram called = peer.program();
        Set<Long> owed = new HashSet<>(ids(caller));
        owed.addAll(ids(peer));
        syncNow.run();
        if (peer.program() == called) {
            assertThat(ids(caller).containsAll(owed) && ids(peer).containsAll(owed))
                    .withFailMessage("%s and %s are said to be in sync, and are not", caller, peer)
                    .isTrue();
        }
    }

    /** With {@link #checkIdentical}, this is the promise: a change on any surviving disk ends up on all. */
    void checkNothingLost(Machine machine) {
        Set<Long> held = ids(machine);
        assertThat(machine.owed.stream().filter(id -> !held.contains(id)))
                .as("%s has lost changes", machine)
                .isEmpty();
        machine.owed.addAll(held);
    }

    /** True if sites that can reach each other have the same version vector, and have no joining or erasing left to do. */
    boolean isSettled() {
        return connected().allMatch(pair -> {
            Machine from = pair.getKey();
            Machine to = pair.getValue();
            return from.ledger().versionVector().equals(to.ledger().versionVector())
                    && (from.isServing() || !to.isServing())
                    && !(from.isServing() && awaitsErasure(from))
                    && !(to.isServing() && awaitsErasure(to));
        });
    }

    /** A site makes a lost erasure again only after its first copy, which it cannot finish while it can call nobody. */
    boolean anErasureAwaitsAFirstCopy() {
        return cluster.machines.stream().anyMatch(machine -> !machine.isServing() && awaitsErasure(machine));
    }

    void checkIdentical() {
        Map<Machine, List<Change>> logs = new HashMap<>();
        Map<Machine, List<State>> objects = new HashMap<>();
        for (Machine machine : cluster.machines) {
            checkNothingLost(machine);
            logs.put(machine, log(machine));
            objects.put(
                    machine,
                    Stream.of(Sites.TYPE, Registrations.TYPE)
                            .flatMap(type -> machine.ledger().page(type, "", 1000).stream())
                            .toList());
        }
        connected().forEach(pair -> {
            assertThat(logs.get(pair.getKey())).as("the logs differ: %s", pair).isEqualTo(logs.get(pair.getValue()));
            assertThat(objects.get(pair.getKey()))
                    .as("the objects differ: %s", pair)
                    .isEqualTo(objects.get(pair.getValue()));
        });
        Set<List<Change>> checked = new HashSet<>();
        for (Machine machine : cluster.machines) {
            if (!awaitsErasure(machine) && checked.add(logs.get(machine))) {
                objects.get(machine).forEach(state -> checkMerge(state, logs.get(machine)));
            }
            if (!awaitsErasure(machine)) {
                checkDigests(machine, logs.get(machine));
            }
        }
    }

    /** A state does not show its replaced ids, but its digest does. */
    private static void checkDigests(Machine machine, List<Change> log) {
        Map<Ref, List<Change>> histories = log.stream().collect(Collectors.groupingBy(Change::object));
        new Repairs(machine.ledger(), machine.database())
                .digests(new Repairs.Range(Optional.empty(), Optional.empty()), 100_000)
                .forEach(stored -> assertThat(stored.value())
                        .as("the merge is wrong: the digest of %s", stored.object())
                        .isEqualTo(Digests.of(stored.object(), histories.getOrDefault(stored.object(), List.of()))));
    }

    /** Works the object out from what users were told had been stored, without the ledger's own merge. */
    private void checkMerge(State state, List<Change> log) {
        List<Change> history = log.stream()
                .filter(change -> change.object().equals(state.ref()))
                .toList();
        assertThat(state.erased())
                .as("%s is erased", state.ref())
                .isEqualTo(history.stream().anyMatch(Change::erases));
        if (state.erased()) {
            assertThat(history)
                    .as("values outlive an erasure")
                    .allMatch(change -> change.writes().isEmpty());
            return;
        }
        Map<String, Map<Long, Version>> unreplaced = new TreeMap<>();
        List<Change> acknowledged =
                history.stream().map(change -> made.get(change.id())).toList();
        for (Change change : acknowledged) {
            change.writes()
                    .forEach(write -> unreplaced
                            .computeIfAbsent(write.group(), name -> new HashMap<>())
                            .put(change.id(), new Version(change.timestamp(), write.values())));
        }
        for (Change change : acknowledged) {
            change.writes().forEach(write -> write.replaces().forEach(unreplaced.get(write.group())::remove));
        }
        unreplaced.forEach((group, versions) -> assertThat(state.group(group).versions())
                .as("the merge is wrong: %s of %s", group, state.ref())
                .isEqualTo(versions.values().stream()
                        .sorted(Comparator.comparing(Version::timestamp).reversed())
                        .toList()));
        Registrations.read(state).ifPresent(Clerk::checkUnmixed);
    }

    private Stream<Map.Entry<Machine, Machine>> connected() {
        return cluster.machines.stream()
                .flatMap(from -> cluster.machines.stream()
                        .filter(to -> from.isUp() && cluster.network.connects(from, to))
                        .map(to -> Map.entry(from, to)));
    }

    private static List<Change> log(Machine machine) {
        return machine.ledger().lackedBy(VersionVector.NONE, 100_000, Integer.MAX_VALUE).stream()
                .sorted(Comparator.comparing(Change::origin).thenComparingLong(Change::number))
                .toList();
    }

    private static boolean awaitsErasure(Machine machine) {
        return machine
                .database()
                .read(handle -> handle.select("""
                        SELECT o.type, o.key FROM ledger_change c JOIN ledger_object o ON o.id = c.object_id
                        WHERE c.who = ''""")
                        .map((row, context) -> new Ref(row.getString(1), row.getString(2)))
                        .set())
                .stream()
                .anyMatch(object -> !machine.ledger().get(object).erased());
    }

    private static Set<Long> ids(Machine machine) {
        return machine.database()
                .read(handle -> handle.select("SELECT id FROM ledger_change")
                        .mapTo(Long.class)
                        .set());
    }
}
