package org.openibrd.bench;

import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** What 100 clients got, each asking again as soon as it had its answer. */
record Crowd(double rate, Timings timings, long errors) {
    private static final int CLIENTS = 100;

    static Crowd ask(BenchSite site, int seconds, Supplier<String> paths) {
        long start = System.nanoTime();
        return ask(site, () -> Timings.secondsSince(start) < seconds, paths);
    }

    static Crowd ask(BenchSite site, BooleanSupplier goOn, Supplier<String> paths) {
        Timings timings = new Timings();
        AtomicLong errors = new AtomicLong();
        long start = System.nanoTime();
        try (ExecutorService clients = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int client = 0; client < CLIENTS; client++) {
                clients.execute(() -> {
                    while (goOn.getAsBoolean()) {
                        try (HttpCaller caller = site.rescuer()) {
                            while (goOn.getAsBoolean()) {
                                String path = paths.get();
                                long sent = System.nanoTime();
                                caller.get(path).expect(200);
                                timings.addSince(sent);
                            }
                        } catch (IOException e) {
                            errors.incrementAndGet();
                        }
                    }
                });
            }
        }
        double took = Timings.secondsSince(start);
        return new Crowd(timings.count() / took, timings, errors.get());
    }

    double p99() {
        return timings.millisAt(0.99);
    }
}
