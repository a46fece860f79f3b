package org.openibrd.ledger;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.text.RefusedException;

/** Changes that this site holds and passes on, but could not merge or index. They block nothing, and can be tried again. */
public final class Quarantine {
    public record Item(Ref object, long changeId, Instant at, String reason) {}

    private final Ledger ledger;
    private final Database database;

    public Quarantine(Ledger ledger, Database database) {
        this.ledger = ledger;
        this.database = database;
    }

    public List<Item> list() {
        return database.read(handle -> handle.select("""
                        SELECT o.type, o.key, s.change_id, s.at, s.reason
                        FROM ledger_set_aside s JOIN ledger_object o ON o.id = s.object_id ORDER BY s.at LIMIT 1000""")
                .map((row, context) -> new Item(
                        new Ref(row.getString(1), row.getString(2)),
                        row.getLong(3),
                        Instant.ofEpochMilli(row.getLong(4)),
                        row.getString(5)))
                .list());
    }

    /** Merges the object afresh from all its changes, quarantined ones too. Throws if that still fails. */
    public void retry(Ref object) {
        ledger.write(transaction -> {
            Handle handle = transaction.handle();
            long id = ObjectTable.id(handle, object)
                    .orElseThrow(() -> RefusedException.notFound("There is no such object."));
            List<Change> history = ChangeTable.of(handle, object);
            State state = transaction.buffer().remerge(id, object, history);
            if (!state.erased() && history.stream().anyMatch(Change::isEmptied)) {
                transaction.ensureErased(object, Author.SYSTEM);
            }
            return handle.execute("DELETE FROM ledger_set_aside WHERE object_id = ?", id);
        });
    }

    static void add(Handle handle, long objectId, long changeId, Instant at, String reason) {
        handle.execute(
                "INSERT INTO ledger_set_aside (change_id, object_id, at, reason) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
                changeId,
                objectId,
                at.toEpochMilli(),
                reason);
    }

    /** For a fault of the whole object. Its latest change stands for it. */
    static void addObject(Handle handle, long objectId, Instant at, String reason) {
        handle.select("SELECT id FROM ledger_change WHERE object_id = ? ORDER BY stamp_time DESC LIMIT 1", objectId)
                .mapTo(long.class)
                .findOne()
                .ifPresent(changeId -> add(handle, objectId, changeId, at, reason));
    }
}
