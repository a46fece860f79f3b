package org.openibrd.search;

import java.time.Duration;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Ledger;

/** Indexes what the last writes have left to be scanned, as soon as they pause. It is for one thread in the background. */
public final class TailIndexer {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private final Database database;
    private final Ledger ledger;
    private long seen = -1;
    private long indexed = -1;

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
}
