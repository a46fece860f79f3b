package org.openibrd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Users who carry on during an upload: 20 look-ups and one save a second, too few to slow it. */
final class Bystanders {
    private final Timings lookUps = new Timings();
    private final Timings saves = new Timings();
    private final AtomicLong errors = new AtomicLong();
    private final BenchSite site;
    private final String edited;
    private volatile boolean done;

    Bystanders(BenchSite site, String edited) {
        this.site = site;
        this.edited = edited;
    }

    Sending during(Path file, Supplier<String> registered) throws Exception {
        done = false;
        List<Thread> users = List.of(
                repeat(Duration.ofMillis(50), lookUps, caller -> caller.get(registered.get())),
                repeat(
                        Duration.ofSeconds(1),
                        saves,
                        caller -> caller.send("PATCH", edited, Map.of("AdditionalData", "at " + System.nanoTime()))
                                .answer()));
        try {
            return new Sending(site, file).finish("created");
        } finally {
            done = true;
            for (Thread user : users) {
                user.join();
            }
        }
    }

    void report(Scores scores) {
        scores.note(
                "During the upload: %,d look-ups, median %.1f ms, slowest %.0f ms; %,d saves, median %.0f ms, slowest %.0f ms"
                        .formatted(
                                lookUps.count(),
                                lookUps.medianMillis(),
                                lookUps.millisAt(1),
                                saves.count(),
                                saves.medianMillis(),
                                saves.millisAt(1)));
        scores.none("Errors during the upload", errors.get());
    }

    private interface Errand {
        HttpCaller.Answer run(HttpCaller caller) throws IOException;
    }

    private Thread repeat(Duration pause, Timings timings, Errand errand) {
        return Thread.ofPlatform().start(() -> {
            while (!done) {
                long start = System.nanoTime();
                try (HttpCaller caller = site.administrator()) {
                    errand.run(caller).expect(200);
                    timings.addSince(start);
                } catch (IOException e) {
                    errors.incrementAndGet();
                }
                LockSupport.parkNanos(pause.toNanos());
            }
        });
    }
}
