package org.openibrd.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.openibrd.ledger.Author;
import org.openibrd.sites.Sites;

/** What goes wrong, and what administrators do meanwhile. */
final class Mishaps {
    static final int SNAPSHOT_MILLIS = 300;

    private enum Kind {
        PARTITION,
        ONE_WAY_CUTS,
        NETWORK_REPAIR,
        CRASH,
        CRASH_IN_A_TRANSACTION,
        RESTORE,
        SNAPSHOT,
        COPIED_HOME,
        CLOCK_JUMP,
        JOIN,
        REMOVAL,
        NEW_MASTER,
        SYNC_NOW,
        AWKWARD_RECORD
    }

    private static final List<Kind> BETWEEN_CHUNKS = List.of(
            Kind.PARTITION, Kind.CRASH, Kind.CRASH_IN_A_TRANSACTION, Kind.RESTORE, Kind.SNAPSHOT, Kind.AWKWARD_RECORD);

    private final Cluster cluster;
    private final Clerk clerk;
    private final Map<Machine, List<Machine.Backup>> backups = new HashMap<>();
    private final List<Kind> kinds = new ArrayList<>(List.of(Kind.RESTORE));

    /** Each run has its own mix of kinds, since one kind can hide what another would show. */
    Mishaps(Cluster cluster, Clerk clerk) {
        this.cluster = cluster;
        this.clerk = clerk;
        Arrays.stream(Kind.values()).filter(kind -> cluster.chance(0.6)).forEach(kinds::add);
    }

    void backUp(Machine machine) {
        backups.computeIfAbsent(machine, key -> new ArrayList<>()).add(machine.backUp());
    }

    void strike() {
        strike(cluster.pick(cluster.machines), cluster.pick(kinds));
    }

    /** A site joins, if there is room. Its links make the first copy, or {@code ibrd init --join} does. */
    void join(Machine inviter, boolean bySnapshot) {
        if (cluster.sites() < Cluster.MOST_SITES && inviter.isServing()) {
            Machine joiner = cluster.join(inviter, bySnapshot);
            if (cluster.chance(0.7)) {
                joiner.program().copyFrom(inviter.site);
            }
        }
    }

    /** A snapshot takes no simulated time, so chance alone would seldom put anything between two of its chunks. */
    void betweenChunks(Machine joiner, Machine source) {
        if (source.isServing() && cluster.chance(0.3)) {
            clerk.work(source);
        }
        if (cluster.chance(0.05)) {
            backUp(source);
        }
        if (cluster.chance(0.1)) {
            Kind kind = cluster.pick(BETWEEN_CHUNKS);
            strike(cluster.chance(0.7) ? source : joiner, kind);
        }
        if (cluster.chance(0.1)) {
            cluster.timeline.pass(cluster.random.nextInt(300));
        }
    }

    private void strike(Machine machine, Kind kind) {
        switch (kind) {
            case PARTITION -> partition();
            case ONE_WAY_CUTS -> cutOneWay();
            case NETWORK_REPAIR -> {
                cluster.timeline.note("the network is repaired");
                cluster.network.repair();
            }
            case CRASH -> {
                machine.program().kill();
                cluster.timeline.after(cluster.random.nextInt(6_000), machine::start);
            }
            case CRASH_IN_A_TRANSACTION -> {
                machine.program().doom(true);
                cluster.timeline.after(cluster.random.nextInt(6_000), machine::start);
            }
            case RESTORE -> restore(machine);
            case SNAPSHOT -> {
                // It goes back while what it wrote is still spreading.
                Machine.Backup snapshot = machine.backUp();
                writeAtOnce(machine);
                cluster.timeline.after(cluster.random.nextInt(SNAPSHOT_MILLIS), () -> {
                    machine.restore(snapshot);
                    writeAtOnce(machine);
                    if (kinds.contains(Kind.SYNC_NOW)) {
                        syncNow(machine);
                    }
                });
            }
            case COPIED_HOME -> {
                if (cluster.machines.size() < cluster.sites() + 2) {
                    writeAtOnce(cluster.copy(machine));
                    writeAtOnce(machine);
                }
            }
            case CLOCK_JUMP ->
                machine.moveClock(
                        Duration.ofSeconds(cluster.pick(List.of(-31_536_000, -3_600, -3, 3, 3_600, 31_536_000))));
            case JOIN -> join(machine, cluster.chance(0.5));
            case SYNC_NOW -> syncNow(machine);
            case REMOVAL ->
                administer(machine, (sites, other) -> {
                    if (sites.all().size() > 3) {
                        sites.remove(Author.SYSTEM, other);
                    }
                });
            case NEW_MASTER -> administer(machine, (sites, other) -> sites.rank(Author.SYSTEM, other, 1));
            case AWKWARD_RECORD ->
                machine.awkward.add(cluster.pick(Clerk.BEACONS).digits());
        }
    }

    /** Each direction between each two machines is cut or not by itself. */
    void cutOneWay() {
        cut("one-way cuts", (from, to) -> cluster.chance(0.4));
    }

    private void partition() {
        List<Machine> side =
                cluster.machines.stream().filter(machine -> cluster.chance(0.5)).toList();
        cut("partition", (from, to) -> side.contains(from) != side.contains(to));
    }

    private void cut(String name, BiPredicate<Machine, Machine> isCut) {
        cluster.network.repair();
        List<String> cuts = new ArrayList<>();
        for (Machine from : cluster.machines) {
            for (Machine to : cluster.machines) {
                if (from != to && isCut.test(from, to)) {
                    cluster.network.cut(from, to);
                    cuts.add(from + ">" + to);
                }
            }
        }
        cluster.timeline.note(name + " " + cuts);
    }

    private void restore(Machine machine) {
        if (backups.containsKey(machine)) {
            machine.restore(cluster.pick(backups.get(machine)));
            writeAtOnce(machine);
        }
    }

    /** Before the machine has heard from any other. */
    private void writeAtOnce(Machine machine) {
        for (int left = cluster.random.nextInt(4); left > 0 && machine.isServing(); left--) {
            clerk.work(machine);
        }
    }

    private void syncNow(Machine machine) {
        if (machine.isUp() && !machine.program().sites.others().isEmpty()) {
            machine.program()
                    .syncNow(cluster.pick(machine.program().sites.others()).name());
        }
    }

    private void administer(Machine machine, BiConsumer<Sites, String> action) {
        if (machine.isServing() && !machine.program().sites.others().isEmpty()) {
            Sites sites = machine.program().sites;
            machine.acknowledge(
                    () -> action.accept(sites, cluster.pick(sites.others()).name()));
        }
    }
}
