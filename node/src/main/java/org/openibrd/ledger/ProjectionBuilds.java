package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;

/** Finds the projections that are new to a database, and decides which of them the site must wait for. */
record ProjectionBuilds(Ledger ledger, Database database) {
    /** So many objects take about a second, which is not worth a time without searches. */
    private static final int SMALL = 10_000;

    void beforeServing() {
        for (ProjectionBuild build : database.read(this::unfinished)) {
            while (!(build.projection() instanceof BackgroundProjection) && !database.read(build::isDone)) {
                ledger.update(transaction -> build.nextPage(transaction.handle()));
            }
        }
        for (BackgroundBuild build : database.read(this::inBackground)) {
            // One that has begun may be running in another process.
            if (database.read(handle -> build.place(handle) == 0 && ObjectTable.lastId(handle) <= SMALL)) {
                build.run(() -> true);
            }
        }
    }

    /** Builds until all is done, or {@code goOn} says no after a page. */
    void finish(BooleanSupplier goOn) {
        List<BackgroundBuild> builds = database.read(this::inBackground);
        while (!builds.isEmpty()) {
            builds.getFirst().run(goOn);
            builds = goOn.getAsBoolean() ? database.read(this::inBackground) : List.of();
        }
    }

    boolean areDone() {
        return database.read(this::inBackground).isEmpty();
    }

    int percentDone() {
        return database.read(handle -> inBackground(handle).stream()
                .mapToInt(build -> (int) (100 * build.place(handle) / (ObjectTable.lastId(handle) + 1)))
                .min()
                .orElse(100));
    }

    private List<BackgroundBuild> inBackground(Handle handle) {
        List<BackgroundBuild> builds = new ArrayList<>();
        for (ObjectType type : ledger.types().all()) {
            List<BackgroundProjection> unfinished = type.indexes().stream()
                    .filter(BackgroundProjection.class::isInstance)
                    .map(BackgroundProjection.class::cast)
                    .filter(projection -> !ProjectionBuild.isBuilt(handle, projection.edition()))
                    .toList();
            if (!unfinished.isEmpty()) {
                builds.add(new BackgroundBuild(ledger, database, type.name(), unfinished));
            }
        }
        return builds;
    }

    private List<ProjectionBuild> unfinished(Handle handle) {
        return ledger.types().all().stream()
                .flatMap(type -> ledger.types().projections(type.name()).stream()
                        .map(projection -> new ProjectionBuild(ledger, type.name(), projection)))
                .filter(build -> !build.isDone(handle))
                .toList();
    }
}
