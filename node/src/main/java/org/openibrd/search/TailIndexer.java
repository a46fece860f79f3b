package org.openibrd.search;

import java.time.Duration;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Ledger;

/**
 * Indexes what the last writes have left to be scanned, as soon as they pause. While they go on, it merges PostgreSQL's
 * pending lists before they are full, or the writer would stop to do that. It is for one thread in the background.
 */
public final class TailIndexer {
    private static final Duration PAUSE = Duration.ofSeconds(1);
    /** The names of so many rows take about 10 MB of a pending list, which holds 16. */
    private static final int ROWS_IN_A_MERGE = 5 * Tail.RUN;

    private final Database database;
    private final Ledger ledger;
    private long seen = -1;
    private long indexed = -1;
    private long seenRuns;
    private long mergedUpTo;

    public TailIndexer(Database database, Ledger ledger) {
        this.database = database;
        this.ledger = ledger;
    }

    /** Returns how long to rest. An idle site sends no statement. */
    public Duration step() {
        long commits = ledger.commits().count(Ledger.LOG_TOPIC);
        if (commits == seen && commits != indexed) {
            index();
            indexed = commits;
        }
        seen = commits;
        if (database.dialect() == Dialect.POSTGRESQL) {
            mergeIfDue();
        }
        return PAUSE;
    }

    /** During an upgrade, it indexes only the rows that the rebuild has reached. */
    public void index() {
        if (!Tail.of(database).isEmpty()) {
            ledger.update(
                    transaction -> Tail.of(transaction.handle()).indexRun(transaction.handle(), database.dialect()));
        }
        if (database.dialect() == Dialect.POSTGRESQL) {
            database.update(WordIndex::mergePendingLists);
        }
    }

    private void mergeIfDue() {
        long runs = ledger.commits().count(Tail.RUN_TOPIC);
        if (runs != seenRuns) {
            seenRuns = runs;
            long upTo = Tail.of(database).after();
            if (upTo - mergedUpTo >= ROWS_IN_A_MERGE) {
                database.update(WordIndex::mergePendingLists);
                mergedUpTo = upTo;
            }
        }
    }
}
