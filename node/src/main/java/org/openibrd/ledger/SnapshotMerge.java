package org.openibrd.ledger;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Pipeline;
import org.openibrd.db.Savepoints;
import org.openibrd.text.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Merges afresh those of a snapshot's objects whose rows cannot be taken as they came, in the transaction that installs it.
 * They end as if their changes had come by the log: quarantined if they cannot be merged, and awaiting any erasure.
 *
 * <p>An object whose history is damaged keeps the row that came, and is quarantined. If that row is damaged too, reading it
 * fails as it does at the source. So the object never seems absent, and it keeps no other from the new site.
 */
record SnapshotMerge(Ledger ledger, Handle handle, String source) {
    private static final Logger LOG = LoggerFactory.getLogger(SnapshotMerge.class);
    private static final int PAGE = 200;

    private record History(long id, Ref ref, List<Change> changes) {}

    void run() {
        for (List<Long> ids = takePage(); !ids.isEmpty(); ids = takePage()) {
            Savepoints.bisect(handle, ids, some -> merge(histories(some)), (id, failure) -> salvage(id));
        }
    }

    private List<Long> takePage() {
        List<Long> ids = handle.select("SELECT object_id FROM ledger_to_merge ORDER BY object_id LIMIT ?", PAGE)
                .mapTo(Long.class)
                .list();
        if (!ids.isEmpty()) {
            handle.execute("DELETE FROM ledger_to_merge WHERE object_id <= ?", ids.getLast());
        }
        return ids;
    }

    private List<History> histories(List<Long> ids) {
        List<History> objects = handle.select(
                        "SELECT id, type, key FROM ledger_object WHERE id"
                                + ledger.dialect().amongIds() + " ORDER BY id",
                        Json.write(ids))
                .map((row, context) ->
                        new History(row.getLong(1), new Ref(row.getString(2), row.getString(3)), new ArrayList<>()))
                .list();
        Map<Ref, List<Change>> changes = objects.stream().collect(Collectors.toMap(History::ref, History::changes));
        changes.keySet().stream()
                .collect(Collectors.groupingBy(Ref::type, Collectors.mapping(Ref::key, Collectors.toList())))
                .forEach((type, keys) -> ChangeTable.of(handle, ledger.dialect(), type, keys)
                        .forEach(change ->
                                requireNonNull(changes.get(change.object())).add(change)));
        return objects;
    }

    private void salvage(long id) {
        try {
            histories(List.of(id)).forEach(this::mergeChangeByChange);
        } catch (DamagedRowException damage) {
            String reason = damage.withRemedy("site " + source + ", and so in this copy");
            LOG.warn("{}", reason);
            Quarantine.addObject(handle, id, ledger.now(), reason);
        }
    }

    private void mergeChangeByChange(History object) {
        Pipeline.run(
                handle, writes -> ChangeTable.copyValuesFromObjects(writes, ledger.dialect(), List.of(object.id())));
        ReplacedTable.delete(handle, object.id());
        ObjectTable.reserve(handle, object.id(), object.ref());
        History merged = new History(object.id(), object.ref(), new ArrayList<>());
        for (Change change : object.changes()) {
            merged.changes().add(change);
            Savepoints.attempt(handle, () -> merge(List.of(merged))).ifPresent(failure -> {
                merged.changes().removeLast();
                LOG.warn(
                        "Change {} of {} cannot be merged, and is quarantined",
                        change.number(),
                        change.origin(),
                        failure);
                Quarantine.add(handle, object.id(), change.id(), ledger.now(), "It could not be merged here.");
            });
        }
    }

    private void merge(List<History> objects) {
        WriteBuffer buffer = new WriteBuffer(ledger, handle);
        for (History object : objects) {
            State state = buffer.remerge(object.id(), object.ref(), object.changes());
            if (!state.erased() && object.changes().stream().anyMatch(Change::isEmptied)) {
                AwaitedErasures.add(handle, new Stored(object.id(), state));
            }
        }
        buffer.flush();
    }
}
