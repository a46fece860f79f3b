package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.db.Pipeline;

/** The part of {@link ReplacedTable} that one transaction needs: what it adds, and what concerns the changes that it takes. */
final class ReplacedIds {
    private final Map<Long, Set<Replaced>> known = new HashMap<>();
    private final List<ReplacedTable.Row> unsaved = new ArrayList<>();

    /** Finds out which of these changes have been replaced before they arrived. */
    void load(Handle handle, Dialect dialect, List<Change> changes, ObjectCache objects) {
        List<ReplacedTable.Key> keys = new ArrayList<>();
        for (Change change : changes) {
            objects.find(change.object())
                    .filter(object -> object.state().isOverwritten())
                    .ifPresent(object -> keys.add(new ReplacedTable.Key(object.id(), change.id())));
        }
        ReplacedTable.find(handle, dialect, keys).forEach(row -> learn(row.objectId(), row.replaced()));
    }

    Set<Replaced> of(long objectId) {
        return known.getOrDefault(objectId, Set.of());
    }

    void add(long objectId, Collection<Replaced> replaced) {
        for (Replaced each : replaced) {
            if (learn(objectId, each)) {
                unsaved.add(new ReplacedTable.Row(objectId, each));
            }
        }
    }

    void save(Pipeline writes) {
        ReplacedTable.add(writes, unsaved);
        unsaved.clear();
    }

    /** Call it with nothing unsaved. */
    void delete(Handle handle, long objectId) {
        ReplacedTable.delete(handle, objectId);
        known.remove(objectId);
    }

    private boolean learn(long objectId, Replaced replaced) {
        return known.computeIfAbsent(objectId, id -> new HashSet<>()).add(replaced);
    }
}
