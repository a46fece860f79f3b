package org.openibrd.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Backlog;
import org.openibrd.replication.PackedChanges;
import org.openibrd.replication.Remote;
import org.openibrd.replication.Responder;
import org.openibrd.text.RefusedException;

/** Carries calls between machines, and loses, delays, repeats, shortens and damages them. */
final class Network {
    /** Calls from the one machine to the other do not get through. Calls the other way may. */
    private record Cut(Machine from, Machine to) {}

    private final Cluster cluster;
    private final Set<Cut> cuts = new HashSet<>();
    private double unreliability;
    private int largestBatch = Integer.MAX_VALUE;
    private int largestChunk = Integer.MAX_VALUE;
    private BiConsumer<Machine, Machine> beforeChunk = (joiner, source) -> {};

    Network(Cluster cluster) {
        this.cluster = cluster;
    }

    /** The chance of each kind of accident, on each call. */
    void setUnreliability(double chance) {
        unreliability = chance;
    }

    /** So that a few changes cross the edges of batches, as thousands do in life. */
    void setLargestBatch(int changes) {
        largestBatch = changes;
    }

    /** So that a few rows cross the edges of a snapshot's chunks, and things happen to its two ends in between. */
    void setChunks(int bytes, BiConsumer<Machine, Machine> beforeEach) {
        largestChunk = bytes;
        beforeChunk = beforeEach;
    }

    void cut(Machine from, Machine to) {
        cuts.add(new Cut(from, to));
    }

    void repair() {
        cuts.clear();
    }

    /** True if a call would get through and be accepted. */
    boolean connects(Machine from, Machine to) {
        return to.isUp()
                && !to.program().isInitialising()
                && cluster.at(to.site) == to
                && !cuts.contains(new Cut(from, to))
                && from.program().knows(to.site)
                && to.program().knows(from.site);
    }

    Remote connect(SimulatedProgram caller, String peer) {
        String site = caller.machine.site;
        return new Remote() {
            @Override
            public Status status(Status mine) {
                return call(caller, peer, "getStatus", responder -> responder.status(site, mine));
            }

            @Override
            public Delivered put(VersionVector mine, List<Change> changes) {
                List<Change> batch = changes.stream().limit(largestBatch).toList();
                return call(caller, peer, "putObjects " + names(batch), responder -> responder.put(site, mine, batch));
            }

            @Override
            public Batch get(VersionVector mine, int limit, Duration wait) {
                cluster.auditor.checkSnapshot(caller.machine);
                return call(caller, peer, "getObjects", responder -> take(responder.get(site, mine, wait), limit));
            }

            @Override
            public Batch getAhead(VersionVector mine, VersionVector coming, int limit) {
                return call(
                        caller,
                        peer,
                        "getObjects ahead",
                        responder -> take(responder.getAhead(site, mine, coming), limit));
            }

            @Override
            public Optional<Change> change(String origin, long number) {
                String request = "getChange " + origin + "#" + number;
                return call(caller, peer, request, responder -> responder.change(origin, number));
            }

            @Override
            public Chunk snapshot(String cursor, int limit) {
                if (!caller.machine.takesSnapshots) {
                    throw RefusedException.notFound("No snapshot.");
                }
                beforeChunk.accept(caller.machine, cluster.at(peer));
                Chunk chunk = call(caller, peer, "getSnapshot " + cursor, responder -> {
                    try {
                        return responder.snapshot(cursor, Math.min(limit, largestChunk));
                    } catch (RefusedException e) {
                        cluster.timeline.note("  " + e.getMessage());
                        throw e;
                    }
                });
                cluster.auditor.sentChunk(caller.machine);
                if (accident()) {
                    cluster.timeline.note("  the chunk is damaged");
                    chunk.bytes()[cluster.random.nextInt(chunk.bytes().length)] ^= 1;
                }
                return chunk;
            }

            /** Packed or not by chance, since batches here are always small. */
            private Batch take(Backlog backlog, int limit) {
                int most = Math.min(limit, largestBatch);
                Batch batch = cluster.chance(0.5) ? backlog.batch(most) : unpack(backlog.packed(most));
                cluster.timeline.note("  " + names(batch.changes()));
                cluster.auditor.answered(cluster.at(peer), caller.machine);
                return batch;
            }
        };
    }

    private <T> T call(SimulatedProgram caller, String peer, String request, Function<Responder, T> answer) {
        Supplier<Optional<T>> delivery = () -> deliver(caller.machine, cluster.at(peer), request, answer);
        if (accident()) {
            // It arrives again, or only, long after the caller has gone on to other things.
            cluster.timeline.after(cluster.random.nextInt(10_000), () -> {
                try {
                    delivery.get();
                } catch (RefusedException e) {
                    cluster.timeline.note("  is refused");
                }
            });
        }
        Optional<T> reply = travel(caller) ? delivery.get() : Optional.empty();
        if (reply.isEmpty() || !travel(caller)) {
            throw RefusedException.unavailable("No answer.");
        }
        return reply.get();
    }

    /** Returns false if the message is lost. */
    private boolean travel(SimulatedProgram caller) {
        if (accident()) {
            cluster.timeline.pass(cluster.random.nextInt(600));
        }
        if (!caller.isAlive()) {
            throw new SimulatedProgram.Killed();
        }
        return !accident();
    }

    private <T> Optional<T> deliver(Machine from, Machine to, String request, Function<Responder, T> answer) {
        List<T> reply = new ArrayList<>();
        if (connects(from, to)) {
            cluster.timeline.note(from + " > " + to + " " + request);
            to.program().run(() -> reply.add(answer.apply(to.program().responder)));
        }
        return reply.stream().findFirst();
    }

    private static Remote.Batch unpack(Backlog.Packed batch) {
        return new Remote.Batch(PackedChanges.unpack(batch.parts()), batch.complete(), batch.versionVector());
    }

    private boolean accident() {
        return cluster.chance(unreliability);
    }

    private static List<String> names(List<Change> changes) {
        return changes.stream()
                .map(change -> change.origin() + "#" + change.number())
                .toList();
    }
}
