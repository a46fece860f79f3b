package org.openibrd.app;

import java.time.Duration;
import java.util.function.Consumer;
import org.openibrd.jobs.Worker;
import org.openibrd.ledger.Compaction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Rewrites the rows of release 1.0.0 in today's form, while the site serves. */
record CompactionModule(Node node) implements AppModule {
    private static final Logger LOG = LoggerFactory.getLogger(CompactionModule.class);
    /** Lets other writers in. */
    private static final Duration BETWEEN_PAGES = Duration.ofMillis(20);

    @Override
    public void start(Consumer<AutoCloseable> running) {
        if (!node.database.read(Compaction::isDone)) {
            LOG.info("Rewriting the records in a smaller form. The site works as usual meanwhile");
            running.accept(Worker.startAlone(node.database, "compaction", this::step));
        }
    }

    private Duration step() {
        if (Compaction.nextPage(node.ledger)) {
            return BETWEEN_PAGES;
        }
        LOG.info(
                "The records are rewritten. To get the disk space back, stop the site and run 'ibrd migrate --shrink'");
        return Duration.ofDays(3650);
    }
}
