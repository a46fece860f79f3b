package org.openibrd.db;

import java.util.Optional;
import org.jdbi.v3.core.Handle;

/**
 * SQLite overwrites what is deleted, but its write-ahead log keeps the earlier pages until their place is used again. So
 * the log is emptied after an erasure. The need for that is stored with the erasure, and outlives a crash.
 */
public final class WriteAheadLog {
    private static final String HOLDS_ERASED = "erased data in the write-ahead log";

    /** Writers wait while the checkpoint waits for readers, and a backup reads for minutes. */
    private static final int PATIENCE_MILLIS = 250;

    private WriteAheadLog() {}

    /** Call it in the transaction that erases. {@code what} tells this erasure from the one before. */
    public static void noteErasure(Handle transaction, String what) {
        SiteState.put(transaction, HOLDS_ERASED, what);
    }

    /** Empties the log if it holds erased data. While a reader still needs the log, that is left to the next call. */
    public static void emptyAfterErasure(Database database) {
        Optional<String> noted = SiteState.get(database, HOLDS_ERASED);
        if (noted.isPresent() && (database.dialect() != Dialect.SQLITE || empty(database))) {
            database.update(handle -> SiteState.remove(handle, HOLDS_ERASED, noted.get()));
        }
    }

    /**
     * Copies the log into the database while others go on writing. The log grows for as long as anyone reads, and if this
     * is left to the next commit, every writer waits for it. Returns false if another connection is already copying.
     */
    static boolean checkpoint(Handle handle) {
        return handle.select("PRAGMA wal_checkpoint(PASSIVE)").mapTo(int.class).one() == 0;
    }

    private static boolean empty(Database database) {
        return database.read(WriteAheadLog::checkpoint) && database.betweenWrites(WriteAheadLog::truncate);
    }

    private static boolean truncate(Handle handle) {
        int usual = handle.select("PRAGMA busy_timeout").mapTo(int.class).one();
        handle.select("PRAGMA busy_timeout = " + PATIENCE_MILLIS)
                .mapTo(int.class)
                .one();
        try {
            // The first column is 1 if the checkpoint was blocked.
            return handle.select("PRAGMA wal_checkpoint(TRUNCATE)")
                            .mapTo(int.class)
                            .one()
                    == 0;
        } finally {
            handle.select("PRAGMA busy_timeout = " + usual).mapTo(int.class).one();
        }
    }
}
