package org.openibrd.ledger;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;

/** Stores an object as release 1.0.0 did: as JSON, with its values in both tables and its replaced ids in its row. */
public final class FirstReleaseRows {
    private FirstReleaseRows() {}

    public static void rewrite(Database database, Ref... objects) {
        database.update(handle -> {
            database.advisoryLock(handle, "ledger");
            List.of(objects).forEach(object -> rewrite(handle, object));
        });
    }

    private static void rewrite(Handle handle, Ref object) {
        long id = ObjectTable.id(handle, object).orElseThrow();
        List<Change> history = ChangeTable.of(handle, object);
        for (Change change : history) {
            handle.execute(
                    "UPDATE ledger_change SET writes = ?, packed = ? WHERE object_id = ? AND id = ?",
                    Digests.json(change.writes()),
                    new byte[0],
                    id,
                    change.id());
        }
        handle.execute(
                "UPDATE ledger_object SET state = ?, packed = ? WHERE id = ?",
                Digests.json(State.of(object, history), Replaced.by(history)),
                new byte[0],
                id);
        ReplacedTable.delete(handle, id);
    }
}
