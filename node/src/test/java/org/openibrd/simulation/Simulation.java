package org.openibrd.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.openibrd.text.PlainText;

/**
 * Runs the sync code that ships, for a federation of 3 to 7 sites, on one thread and from one seed. For twenty simulated
 * seconds users write while things go wrong. Then the faults stop, some cuts stay, and the sites must come to agree.
 */
public final class Simulation {
    private static final int STORM_MILLIS = 20_000;

    private Simulation() {}

    /** {@code FIRST COUNT} runs that many seeds on all cores. {@code SEED} replays one, and prints what happened. */
    public static void main(String[] arguments) {
        long first = Long.parseLong(arguments[0]);
        if (arguments.length == 1) {
            run(first, System.out::println);
            return;
        }
        long count = Long.parseLong(arguments[1]);
        long failed = LongStream.range(first, first + count)
                .parallel()
                .mapToObj(Simulation::failure)
                .flatMap(Optional::stream)
                .peek(System.out::println)
                .count();
        System.out.println(count + " seeds from " + first + ": " + failed + " failed");
        System.exit(failed == 0 ? 0 : 1);
    }

    /** What went wrong with this seed, if anything did. */
    public static Optional<String> failure(long seed) {
        try {
            run(seed, line -> {});
            return Optional.empty();
        } catch (AssertionError | RuntimeException e) {
            String reason = e.toString().replaceAll("\\s+", " ");
            return Optional.of("Replay with 'scripts/simulate --seed " + seed + "': " + PlainText.line(reason, 300));
        }
    }

    /** Throws if an invariant is broken. Either way it hands over the trace. */
    static void run(long seed, Consumer<String> trace) {
        try (Cluster cluster = new Cluster(seed)) {
            try {
                Machine founder = cluster.found();
                for (int more = cluster.pick(List.of(2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 5)); more > 0; more--) {
                    cluster.join(founder);
                }
                Handovers handovers = new Handovers(cluster);
                calm(cluster, storm(cluster, handovers));
                cluster.machines.forEach(handovers::check);
            } finally {
                cluster.timeline.trace().forEach(trace);
            }
        }
    }

    private static Mishaps storm(Cluster cluster, Handovers handovers) {
        Clerk clerk = new Clerk(cluster);
        Mishaps mishaps = new Mishaps(cluster, clerk);
        cluster.network.setUnreliability(cluster.pick(List.of(0.0, 0.03, 0.1)));
        cluster.network.setLargestBatch(cluster.pick(List.of(1, 3, 2_000)));
        scatter(cluster, 24, () -> {
            Machine machine = cluster.pick(cluster.machines);
            if (machine.isServing()) {
                clerk.work(machine);
            }
        });
        scatter(cluster, 16, () -> {
            Machine machine = cluster.pick(cluster.machines);
            if (machine.isServing()) {
                handovers.work(machine);
            }
        });
        scatter(cluster, 8, () -> mishaps.backUp(cluster.pick(cluster.machines)));
        scatter(cluster, 16, mishaps::strike);
        cluster.timeline.after(
                STORM_MILLIS / 2 + cluster.random.nextInt(STORM_MILLIS / 2),
                () -> mishaps.join(cluster.pick(cluster.machines), true));
        int chunk = cluster.pick(List.of(400, 1_500, 100_000));
        cluster.network.setChunks(chunk, (joiner, source) -> {
            if (cluster.timeline.now() < STORM_MILLIS) {
                mishaps.betweenChunks(joiner, source);
            }
        });
        cluster.timeline.pass(STORM_MILLIS + Mishaps.SNAPSHOT_MILLIS);
        return mishaps;
    }

    private static void calm(Cluster cluster, Mishaps mishaps) {
        cluster.timeline.note("the faults stop");
        cluster.network.setUnreliability(0);
        cluster.network.repair();
        if (cluster.chance(0.5)) {
            mishaps.cutOneWay();
        }
        for (Machine machine : cluster.machines) {
            machine.start();
            machine.program().doom(false);
            machine.retryQuarantined();
            cluster.auditor.checkNothingLost(machine);
        }
        cluster.settle();
        if (cluster.auditor.anErasureAwaitsAFirstCopy()) {
            cluster.timeline.note("the last cuts end");
            cluster.network.repair();
            cluster.settle();
        }
        cluster.auditor.checkIdentical();
    }

    private static void scatter(Cluster cluster, int times, Runnable action) {
        for (int i = 0; i < times; i++) {
            cluster.timeline.after(cluster.random.nextInt(STORM_MILLIS), action);
        }
    }
}
