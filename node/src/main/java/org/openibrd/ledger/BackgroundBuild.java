package org.openibrd.ledger;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.openibrd.db.Database;
import org.openibrd.db.Outages;
import org.openibrd.db.SiteState;
import org.openibrd.jobs.Futures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The filling of a type's unfinished {@link BackgroundProjection}s, in one pass over its objects in the order of their
 * ids. One thread reads pages and works out their rows, while the caller's stores the pages before.
 *
 * <p>Each page commits with the place that it reached, so a build that is killed goes on from there, and several processes
 * may build at once. A change made meanwhile writes its own rows, as it always does.
 */
record BackgroundBuild(Ledger ledger, Database database, String type, List<BackgroundProjection> projections) {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundBuild.class);

    /** Other writers wait for a page. */
    static final int PAGE = 2_000;
    /** Some pages take several times as long to store as the rest, and the reader must not run out of work meanwhile. */
    private static final int PAGES_AHEAD = 4;
    /** As an expression, or a planner might read the type's objects by their keys, and sort them all. */
    private static final String OBJECTS = ObjectTable.COLUMNS
            + "FROM ledger_object o WHERE o.id > ? AND o.type || '' = ? ORDER BY o.id LIMIT " + PAGE;

    /** An object as it is stored, which tells without decoding it whether it has changed. */
    private record StoredRow(long id, String json, ByteBuffer packed) {
        static StoredRow of(ResultSet row) throws SQLException {
            return new StoredRow(row.getLong(1), row.getString(4), ByteBuffer.wrap(row.getBytes(5)));
        }
    }

    /** @param commits the count of commits to the type, from before the objects were read */
    private record Page(long after, long commits, List<StoredRow> objects, List<BackgroundProjection.Page> rows) {
        boolean isLast() {
            return objects.size() < PAGE;
        }

        long end() {
            return objects.getLast().id();
        }
    }

    /** The objects up to this id are done. */
    long place(Handle handle) {
        return SiteState.get(handle, cursor()).map(Long::parseLong).orElse(0L);
    }

    /** Builds to the end, or until {@code goOn} says no after a page, or until another process has overtaken this one. */
    void run(BooleanSupplier goOn) {
        boolean more = true;
        while (more) {
            try {
                runWhileSound(goOn);
                more = false;
            } catch (RuntimeException e) {
                if (Outages.isOutage(e)) {
                    throw e;
                }
                LOG.debug("A page has failed, and is searched for the objects at fault", e);
                more = ledger.write(transaction -> storeFaultyPage(transaction.handle())) && goOn.getAsBoolean();
            }
        }
    }

    private void runWhileSound(BooleanSupplier goOn) {
        try (ExecutorService reader = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name("derive").daemon().factory())) {
            Deque<CompletableFuture<Page>> pages = new ArrayDeque<>();
            pages.add(CompletableFuture.supplyAsync(
                    () -> database.read(handle -> read(handle, place(handle))), reader));
            boolean more = true;
            while (more) {
                while (pages.size() <= PAGES_AHEAD) {
                    pages.add(pages.getLast().thenApplyAsync(this::following, reader));
                }
                Page page = Futures.join(pages.remove());
                more = ledger.write(transaction -> store(transaction.handle(), page)) && goOn.getAsBoolean();
            }
        }
    }

    private Page following(Page page) {
        return page.isLast() ? page : database.read(handle -> read(handle, page.end()));
    }

    private Page read(Handle handle, long after) {
        long commits = ledger.commits().count(type);
        List<BackgroundProjection.Page> rows =
                projections.stream().map(BackgroundProjection::newPage).toList();
        List<StoredRow> objects = new ArrayList<>();
        select(handle, after).map((row, context) -> ObjectTable.Row.of(row)).forEach(row -> {
            Stored object = row.decode();
            rows.forEach(page -> page.add(object));
            objects.add(new StoredRow(row.id(), row.json(), ByteBuffer.wrap(row.packed())));
        });
        return new Page(after, commits, objects, rows);
    }

    /** True if the page that follows the given one is to be stored next. */
    private boolean store(Handle handle, Page read) {
        if (place(handle) != read.after || isBuilt(handle)) {
            return false;
        }
        // Rows that were worked out before an edit or an erasure must not be written after it.
        Page page = isCurrent(handle, read) ? read : read(handle, read.after);
        page.rows.forEach(rows -> rows.store(handle));
        if (page.isLast()) {
            finish(handle);
            return false;
        }
        SiteState.put(handle, cursor(), Long.toString(page.end()));
        return !read.isLast();
    }

    /** The objects are compared only if any of the type have been written meanwhile, by whichever process. */
    private boolean isCurrent(Handle handle, Page page) {
        ledger.commits().refresh();
        return ledger.commits().count(type) == page.commits
                || page.objects.equals(select(handle, page.after)
                        .map((row, context) -> StoredRow.of(row))
                        .list());
    }

    /** The slow way to store the next page. True if another follows. */
    private boolean storeFaultyPage(Handle handle) {
        if (isBuilt(handle)) {
            return false;
        }
        List<ObjectTable.Row> rows = select(handle, place(handle))
                .map((row, context) -> ObjectTable.Row.of(row))
                .list();
        projections.forEach(projection -> new ProjectionBuild(ledger, type, projection).index(handle, rows));
        if (rows.size() < PAGE) {
            finish(handle);
            return false;
        }
        SiteState.put(handle, cursor(), Long.toString(rows.getLast().id()));
        return true;
    }

    private boolean isBuilt(Handle handle) {
        return ProjectionBuild.isBuilt(handle, projections.getFirst().edition());
    }

    private void finish(Handle handle) {
        SiteState.remove(handle, cursor());
        for (BackgroundProjection projection : projections) {
            projection.finishBuild(handle);
            projection.earlierEditions().forEach(edition -> SiteState.remove(handle, ProjectionBuild.name(edition)));
            SiteState.put(handle, ProjectionBuild.name(projection.edition()), "built");
        }
    }

    private Query select(Handle handle, long after) {
        return handle.select(OBJECTS, after, type);
    }

    private String cursor() {
        return ProjectionBuild.name(
                projections.stream().map(Projection::edition).collect(Collectors.joining(", ", "", " after id")));
    }
}
