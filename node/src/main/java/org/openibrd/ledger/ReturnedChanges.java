package org.openibrd.ledger;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * The changes that bear this site's name, but came from another site. Changes are not signed, so only the named site can
 * tell. Either it has gone back in time and forgotten them, or they are forged.
 */
public final class ReturnedChanges {
    private ReturnedChanges() {}

    /** For a site that has just joined. Those that it copied were made by an earlier site of the same name. */
    public static void forget(Handle handle) {
        handle.execute("DELETE FROM ledger_returned");
    }

    /** Call it before the changes are logged. One that is held already has only moved, because its origin forked. */
    static void note(Transaction transaction, List<Change> received) {
        List<Change> returned = received.stream()
                .filter(change -> change.timestamp().site().equals(transaction.site()))
                .toList();
        if (returned.isEmpty()) {
            return;
        }
        try (PreparedBatch batch = transaction.handle().prepareBatch("""
                INSERT INTO ledger_returned (change_id, received_at) SELECT ?, ? WHERE NOT EXISTS (
                    SELECT 1 FROM ledger_object o JOIN ledger_change c ON c.object_id = o.id
                    WHERE o.type = ? AND o.key = ? AND c.id = ?)
                ON CONFLICT DO NOTHING""")) {
            long now = transaction.now().toEpochMilli();
            returned.forEach(change -> batch.add(
                    change.id(), now, change.object().type(), change.object().key(), change.id()));
            batch.execute();
        }
    }

    static Set<Long> since(Handle handle, Instant since) {
        return handle.select("SELECT change_id FROM ledger_returned WHERE received_at >= ?", since.toEpochMilli())
                .mapTo(Long.class)
                .set();
    }
}
