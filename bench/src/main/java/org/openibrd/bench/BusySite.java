package org.openibrd.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Look-ups by 100 clients and an upload, each alone and then both at once, while a slave copies the upload. */
record BusySite(Setup setup, Scores scores) {
    /** Records are stored and copied by the batch, so fewer than this say little about a rate. */
    private static final int FEWEST = 2_000;

    private static final Duration LOOK = Duration.ofMillis(200);

    void measure() throws Exception {
        Workload workload = setup.workload;
        int few = 5_000 * setup.seconds;
        // The upload row has registered the record that follows the workload's.
        int next = workload.count() + 1;
        Path first = workload.file(next, 2 * few);
        Path second = workload.file(next + 2 * few, few);
        Path third = workload.file(next + 3 * few, 3 * few);
        BenchSite master = setup.runningMaster();
        Crowd.ask(master, 3 * setup.seconds, workload::any);
        Crowd idle = Crowd.ask(master, setup.seconds, workload::any);
        double alone = 1e6 / new Sending(master, first).finish("created").microsOfLast(few / 2);

        // Only now, since a slave has work of its own that would worsen the baselines. The second file warms it up.
        BenchSite slave = setup.runningSlave();
        new Sending(master, second).finish("created");
        slave.awaitSyncWith(master);

        long held = master.changesHeld();
        Sending upload = new Sending(master, third);
        Timings.await(Duration.ofMillis(20), () -> upload.ask() > 0);
        long storedBefore = master.changesHeld();
        long copiedBefore = slave.changesHeld();
        long start = System.nanoTime();
        // The time is stretched for a slow upload. It is cut short for a fast one, whose end must not be in it.
        Crowd busy = askUntil(master, () -> {
            int done = upload.ask();
            return done >= 3 * few - 2 * FEWEST
                    || (Timings.secondsSince(start) >= setup.seconds
                            && held + done >= storedBefore + FEWEST
                            && slave.changesHeld() > copiedBefore);
        });
        long stored = master.changesHeld() - storedBefore;
        double seconds = Timings.secondsSince(start);
        long copied = slave.changesHeld() - copiedBefore;
        upload.cancel();

        scores.atMost(
                "p99 of look-ups during an upload and its replication, against idle", 3, busy.p99(), idle.p99(), "ms");
        scores.atLeast("That upload, against an upload alone", 0.3, stored / seconds, alone, "records/s");
        scores.note(
                "  %,.0f look-ups a second, against %,.0f; in those %.1f s, %,d records were stored and %,d replicated"
                        .formatted(busy.rate(), idle.rate(), seconds, stored, copied));
        scores.none("Errors among 100 clients", busy.errors() + idle.errors());
        scores.none("Times that nothing was replicated meanwhile", copied == 0 ? 1 : 0);
    }

    private Crowd askUntil(BenchSite site, Callable<Boolean> enough) throws Exception {
        FutureTask<Boolean> end = new FutureTask<>(() -> {
            Timings.await(LOOK, enough);
            return true;
        });
        Thread.ofPlatform().start(end);
        Crowd crowd = Crowd.ask(site, () -> !end.isDone(), setup.workload::any);
        end.get();
        return crowd;
    }
}
