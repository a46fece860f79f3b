package org.openibrd.app;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.openibrd.auth.Actor;
import org.openibrd.jobs.Worker;
import org.openibrd.search.TailIndexer;
import org.openibrd.text.Banner;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds the search tables while the site serves, after a first copy, a restore or an upgrade. It then keeps them quick. */
record ProjectionsModule(Node node) implements AppModule {
    private static final Logger LOG = LoggerFactory.getLogger(ProjectionsModule.class);
    private static final Duration DURING_COPY = Duration.ofMillis(200);

    @Override
    public List<Banner> banners(Actor actor) {
        if (!(actor instanceof Actor.User)) {
            return List.of();
        }
        return node.searchReadiness.progress().stream()
                .map(percent -> Banner.warning("This site is still preparing searches")
                        .saying("It has done " + percent + "%. Look-ups by hex ID work, but searches, near matches and "
                                + "the list of disputes may lack records. " + node.searchReadiness.advice()))
                .toList();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        if (!node.firstCopy.isComplete() || node.ledger.isRebuilding()) {
            AtomicBoolean serving = new AtomicBoolean(true);
            Worker builder = Worker.startAlone(node.database, "rebuild", () -> build(serving::get));
            running.accept(() -> {
                serving.set(false);
                builder.close();
            });
        }
        running.accept(Worker.start("search-tail", new TailIndexer(node.database, node.ledger)::step));
    }

    private Duration build(BooleanSupplier goOn) {
        // Asked first, since a copy leaves its work for this before it ends.
        boolean copied = node.firstCopy.isComplete();
        if (node.ledger.isRebuilding()) {
            LOG.info("Building the search index. Until that ends, searches may be refused, or warn of missing records");
            node.ledger.finishProjections(goOn);
            if (goOn.getAsBoolean()) {
                LOG.info("The search index is built");
            }
        }
        return copied ? Duration.ofDays(1) : DURING_COPY;
    }
}
