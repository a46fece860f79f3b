package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Commits;
import org.openibrd.db.Dialect;
import org.openibrd.db.Pipeline;
import org.openibrd.db.WriteAheadLog;

/**
 * Merges one {@link Transaction}'s changes in memory, and writes them to the log, the objects and the projections in
 * batches. Its reads see all that it has been given.
 */
final class WriteBuffer {
    private record Unlogged(long objectId, Change change) {}

    private final Handle handle;
    private final Dialect dialect;
    private final ObjectTypes types;
    private final ObjectCache objects;
    private final Map<String, LogPosition> versionVector;
    private final Set<Ref> unsaved = new LinkedHashSet<>();
    private final List<Unlogged> unlogged = new ArrayList<>();
    private final Set<String> unsavedOrigins = new TreeSet<>();
    private final Set<Long> mayHoldChangesValues = new HashSet<>();
    private final ObjectUpdates updates = new ObjectUpdates();
    private ReplacedIds replaced = new ReplacedIds();
    private long lastObjectId = -1;

    WriteBuffer(Ledger ledger, Handle handle) {
        this.handle = handle;
        dialect = ledger.dialect();
        types = ledger.types();
        objects = new ObjectCache(handle, dialect);
        versionVector = new HashMap<>(ChangeTable.versionVector(handle).byOrigin());
    }

    State get(Ref ref) {
        return objects.find(ref).map(Stored::state).orElseGet(() -> State.absent(ref));
    }

    List<State> startingWith(String type, Collection<String> prefixes) {
        flush();
        return objects.startingWith(type, prefixes).stream().map(Stored::state).toList();
    }

    LogPosition position(String origin) {
        return versionVector.getOrDefault(origin, new LogPosition(origin, 0, 0));
    }

    void setPosition(LogPosition position) {
        versionVector.put(position.origin(), position);
        unsavedOrigins.add(position.origin());
        Commits.note(handle, Ledger.LOG_TOPIC);
    }

    /** Reads all that is needed to merge these changes from other sites, in few queries. */
    void load(List<Change> changes) {
        objects.load(changes.stream().map(Change::object).toList());
        replaced.load(handle, dialect, changes, objects);
    }

    /** Writes what has gathered, and lets go of all that has been read. */
    void unload() {
        flush();
        objects.clear();
        replaced = new ReplacedIds();
    }

    /**
     * Logs a change that follows its origin's last, and merges it. It is new, or has been {@link #load loaded}. Returns
     * its object's row.
     */
    long append(Change change) {
        Ref ref = change.object();
        State before = get(ref);
        long id = claimRow(ref);
        if (!before.erased()) {
            replaced.add(id, Replaced.by(List.of(change)));
        }
        Stored after = new Stored(id, before.merge(change, replaced.of(id)));
        objects.put(after);
        if (change.isEmptied() && !before.erased()) {
            AwaitedErasures.add(handle, after);
        }
        unsaved.add(ref);
        unlogged.add(new Unlogged(id, before.erased() ? change.emptied() : change));
        setPosition(change.position());
        return id;
    }

    /** Logs a change without reading its object, which has had it already or may be what is at fault. */
    long appendUnmerged(Change change) {
        flush();
        Ref ref = change.object();
        Optional<Long> held = ObjectTable.id(handle, ref);
        long id = held.orElseGet(this::nextObjectId);
        if (held.isEmpty()) {
            ObjectTable.reserve(handle, id, ref);
        }
        unlogged.add(new Unlogged(id, change));
        setPosition(change.position());
        return id;
    }

    /** Logs a draft's changes in an origin, and stores its objects. Call it straight after reading the draft's prefixes. */
    void append(Draft.Ready draft, String origin) {
        List<Stored> changed = new ArrayList<>();
        for (State state : draft.objects().states()) {
            changed.add(new Stored(claimRow(state.ref()), state));
            objects.put(changed.getLast());
        }
        List<ChangeTable.Row> rows = new ArrayList<>();
        for (int i = 0; i < draft.changes().size(); i++) {
            Change change = draft.changes().get(i).after(position(origin));
            long id = objects.find(change.object()).orElseThrow().id();
            replaced.add(id, Replaced.by(List.of(change)));
            rows.add(new ChangeTable.Row(id, change, draft.writes().get(i)));
            setPosition(change.position());
        }
        save(rows, changed, draft.objects());
    }

    /** Replaces an object's state, and so its projections, with the merge of its whole history. The row is not read. */
    State remerge(long id, Ref ref, List<Change> history) {
        State state = State.of(ref, history);
        flush();
        replaced.delete(handle, id);
        replaced.add(id, Replaced.by(history));
        mayHoldChangesValues.add(id);
        // Nothing that is stored of it can be built on.
        updates.aboutToChange(new Stored(id, State.absent(ref)));
        objects.put(new Stored(id, state));
        unsaved.add(ref);
        return state;
    }

    void flush() {
        List<Stored> changed =
                unsaved.stream().map(ref -> objects.find(ref).orElseThrow()).toList();
        List<ChangeTable.Row> rows = unlogged.stream().map(this::pack).toList();
        unlogged.clear();
        unsaved.clear();
        save(
                rows,
                changed,
                new EncodedObjects(changed.stream().map(Stored::state).toList(), updates.before(), types));
    }

    private ChangeTable.Row pack(Unlogged entry) {
        Change change = entry.change();
        return unsaved.contains(change.object())
                ? new ChangeTable.Row(entry.objectId(), change, ChangeTable.pack(change, get(change.object())))
                : new ChangeTable.Row(entry.objectId(), change);
    }

    private void save(List<ChangeTable.Row> rows, List<Stored> changed, EncodedObjects encoded) {
        Pipeline.run(handle, writes -> {
            ChangeTable.copyValuesFromObjects(writes, dialect, mayHoldChangesValues);
            ChangeTable.append(writes, rows);
            replaced.save(writes);
            unsavedOrigins.forEach(name -> ChangeTable.savePosition(writes, position(name)));
            encoded.save(writes, changed);
        });
        mayHoldChangesValues.clear();
        unsavedOrigins.clear();
        changed.stream().filter(object -> object.state().erased()).forEach(this::finishErasure);
        changed.forEach(object -> Commits.note(handle, object.state().ref().type()));
        // A projection may read what a follower keeps.
        updates.report(handle, types, rows, changed);
        encoded.project(handle, changed);
    }

    private void finishErasure(Stored object) {
        ChangeTable.emptyChangesOf(handle, object.id());
        replaced.delete(handle, object.id());
        AwaitedErasures.remove(handle, object);
        WriteAheadLog.noteErasure(handle, Long.toString(object.id()));
        types.childrenOf(object.state().ref()).forEach(children -> OrphanChecks.add(handle, children));
    }

    /** The row that an object's next state goes to. What only that row holds now is moved out of it at the next save. */
    private long claimRow(Ref ref) {
        Stored held = objects.find(ref).orElse(null);
        if (held == null) {
            return nextObjectId();
        }
        if (!unsaved.contains(ref) && held.state().hasOneTimestamp()) {
            mayHoldChangesValues.add(held.id());
        }
        updates.aboutToChange(held);
        replaced.add(held.id(), held.replacedInRow());
        return held.id();
    }

    private long nextObjectId() {
        lastObjectId = (lastObjectId < 0 ? ObjectTable.lastId(handle) : lastObjectId) + 1;
        return lastObjectId;
    }
}
