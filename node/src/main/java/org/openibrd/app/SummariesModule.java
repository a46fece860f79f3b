package org.openibrd.app;

import java.time.Duration;
import java.util.function.Consumer;
import org.openibrd.jobs.Worker;
import org.openibrd.registry.SummarySweep;

/** Summarises the long histories that came with an upgrade or a first copy, while the site serves. */
record SummariesModule(Node node) implements AppModule {
    private static final Duration BETWEEN_PAGES = Duration.ofMillis(200);
    private static final Duration DURING_COPY = Duration.ofSeconds(2);

    @Override
    public void start(Consumer<AutoCloseable> running) {
        SummarySweep sweep = new SummarySweep(node.database, node.ledger);
        if (!sweep.isDone()) {
            running.accept(Worker.start("summaries", () -> {
                // A first copy, and then its searches, come first.
                if (node.searchReadiness.isPreparing()) {
                    return DURING_COPY;
                }
                return sweep.nextPage() ? BETWEEN_PAGES : Duration.ofDays(1);
            }));
        }
    }
}
