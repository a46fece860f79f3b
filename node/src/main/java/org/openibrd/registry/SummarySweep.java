package org.openibrd.registry;

import java.util.List;
import java.util.stream.LongStream;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.ChangeQueries;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.ledger.Stored;

/**
 * Goes once through the objects, and makes the {@link HistorySummaries} of the long histories that came with an upgrade
 * or a snapshot. If it is stopped, it goes on from where it was.
 */
public final class SummarySweep {
    private static final String CURSOR = "history summaries after";
    private static final String DONE = "done";
    private static final int PAGE = 5_000;

    private final Database database;
    private final Ledger ledger;

    public SummarySweep(Database database, Ledger ledger) {
        this.database = database;
        this.ledger = ledger;
    }

    public boolean isDone() {
        return cursor().equals(DONE);
    }

    /** Each summary has its own transaction, so other writers wait only for one. Returns false at the end. */
    public boolean nextPage() {
        String cursor = cursor();
        if (cursor.equals(DONE)) {
            return false;
        }
        long after = Long.parseLong(cursor);
        List<Long> page =
                LongStream.rangeClosed(after + 1, after + PAGE).boxed().toList();
        database.read(handle ->
                        ChangeQueries.objectsWithChanges(handle, database.dialect(), page, HistorySummaries.LONG))
                .forEach(id -> ledger.update(transaction -> summarise(transaction.handle(), id)));
        return database.write(handle -> {
            boolean more = ChangeQueries.lastObjectId(handle) > after + PAGE;
            SiteState.put(handle, CURSOR, more ? Long.toString(after + PAGE) : DONE);
            return more;
        });
    }

    private void summarise(Handle handle, long id) {
        List<Stored> objects;
        try {
            objects = ObjectQueries.withIds(handle, database.dialect(), new long[] {id});
        } catch (IllegalStateException damaged) {
            // Its repair makes the summary.
            return;
        }
        objects.stream()
                .map(Stored::state)
                .filter(state -> state.ref().type().equals(Registrations.TYPE))
                .forEach(state -> HistorySummaries.rebuild(handle, database.dialect(), state));
    }

    private String cursor() {
        return database.read(handle -> SiteState.get(handle, CURSOR)).orElse("0");
    }
}
