package org.openibrd.app;

import java.time.Duration;
import java.util.function.Consumer;
import org.openibrd.jobs.Worker;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Rebuilds the indexes that an upgrade has changed, while the site serves. */
record ProjectionsModule(Node node) implements AppModule {
    private static final Logger LOG = LoggerFactory.getLogger(ProjectionsModule.class);
    /** Lets other writers in. */
    private static final Duration BETWEEN_PAGES = Duration.ofMillis(20);

    @Override
    public void start(Consumer<AutoCloseable> running) {
        if (node.ledger.isRebuilding()) {
            LOG.info("Rebuilding the search index. Until that ends, searches are slower and may miss records");
            running.accept(Worker.startAlone(node.database, "rebuild", this::step));
        }
    }

    private Duration step() {
        if (node.ledger.isRebuilding()) {
            node.ledger.rebuildPage();
            if (node.ledger.isRebuilding()) {
                return BETWEEN_PAGES;
            }
            LOG.info("The search index is rebuilt");
        }
        return Duration.ofDays(1);
    }
}
