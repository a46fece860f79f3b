package org.openibrd.ledger;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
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
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Commits;
import org.openibrd.db.SiteState;
import org.openibrd.db.WriteAheadLog;

/**
 * One write to the ledger. Changes gather in memory, and go to the log, the objects and the projections in batches.
 * A site runs one at a time, so numbers follow the order of commits. It belongs to the thread that began it.
 */
public final class Transaction implements Editor {
    private static final String ORIGIN = "origin";

    private record Unlogged(long objectId, Change change) {}

    private final Ledger ledger;
    private final Handle handle;
    private final Map<String, LogPosition> versionVector;
    private final Map<Ref, Stored> objects = new HashMap<>();
    private final Set<Ref> absent = new HashSet<>();
    private final Set<Ref> unsaved = new LinkedHashSet<>();
    private final List<Unlogged> unlogged = new ArrayList<>();
    private final Set<Long> mayHoldChangesValues = new HashSet<>();
    private final Growths growths = new Growths();
    private final Set<String> unsavedOrigins = new TreeSet<>();
    private final Set<Ref> searched = new HashSet<>();
    private final Set<Integer> searchedLengths = new HashSet<>();
    private final Set<String> checkedTypes = new HashSet<>();
    private ReplacedIds replaced = new ReplacedIds();
    private @Nullable String origin;
    private @Nullable LogPosition lastMade;
    private long lastObjectId = -1;
    private String upload = "";

    Transaction(Ledger ledger, Handle handle) {
        this.ledger = ledger;
        this.handle = handle;
        versionVector = new HashMap<>(ChangeTable.versionVector(handle).byOrigin());
    }

    /** For SQL that must commit with the changes, such as queueing mail. It sees every change made so far. */
    public Handle handle() {
        flush();
        return handle;
    }

    /** Marks the changes that follow as this upload's. */
    public void partOfUpload(String id) {
        upload = id;
    }

    @Override
    public Instant now() {
        return ledger.now();
    }

    @Override
    public ObjectTypes types() {
        return ledger.types();
    }

    @Override
    public long newId() {
        return ledger.newId();
    }

    @Override
    public Optional<String> siteState(String name) {
        return SiteState.get(handle, name);
    }

    @Override
    public State get(Ref ref) {
        if (!objects.containsKey(ref) && !isKnownAbsent(ref)) {
            ObjectTable.find(handle, ref).ifPresentOrElse(found -> objects.put(ref, found), () -> absent.add(ref));
        }
        Stored stored = objects.get(ref);
        return stored == null ? State.absent(ref) : stored.state();
    }

    public List<State> all(String type) {
        return startingWith(type, List.of(""));
    }

    /** The objects whose keys start with any of the prefixes, erased ones too, in one query. */
    public List<State> startingWith(String type, Collection<String> prefixes) {
        List<Stored> found = ObjectTable.startingWith(handle(), ledger.dialect(), type, prefixes);
        found.forEach(stored -> objects.put(stored.state().ref(), stored));
        for (String prefix : prefixes) {
            searched.add(new Ref(type, prefix));
            searchedLengths.add(prefix.length());
        }
        return found.stream().map(Stored::state).toList();
    }

    @Override
    public State edit(Ref ref, Author author, String action, Map<String, Map<String, String>> groups) {
        if (!author.equals(Author.SYSTEM) && !checkedTypes.contains(ref.type())) {
            ledger.checkWrite(this, ref.type());
            checkedTypes.add(ref.type());
        }
        LogPosition last = position(origin());
        Change change = ledger.compose(get(ref), author.inUpload(upload), action, groups)
                .after(last);
        append(change);
        lastMade = change.position();
        return get(ref);
    }

    /** Makes the draft's changes. If someone has written to its objects meanwhile, it makes none, and returns false. */
    public boolean adopt(Draft.Ready draft) {
        List<State> now = startingWith(draft.type(), draft.prefixes());
        if (now.size() != draft.precondition().size()
                || !now.stream()
                        .allMatch(state -> state.equals(draft.precondition().get(state.ref())))) {
            return false;
        }
        List<Stored> changed = draft.objects().states().stream().map(this::hold).toList();
        List<ChangeTable.Row> rows = new ArrayList<>();
        for (int i = 0; i < draft.changes().size(); i++) {
            Change change = draft.changes().get(i).after(position(origin()));
            long id = requireNonNull(objects.get(change.object())).id();
            replaced.add(id, Replaced.by(List.of(change)));
            rows.add(new ChangeTable.Row(id, change, draft.writes().get(i)));
            lastMade = change.position();
            setPosition(lastMade);
        }
        save(rows, changed, draft.objects());
        return true;
    }

    /** Deletes the object, its children and the values in their history, at every site and for good. */
    public void erase(Ref ref, Author author) {
        if (types().get(ref.type()).erasure() == ObjectType.Erasure.NEVER) {
            throw new IllegalArgumentException("Objects of the type " + ref.type() + " are never erased");
        }
        eraseAnyType(ref, author);
    }

    /** The last change made in this transaction, to ask which sites hold it. */
    public Optional<LogPosition> lastMade() {
        return Optional.ofNullable(lastMade);
    }

    /** For an erasure that follows from another, so the type has no say and the object may have gone already. */
    void ensureErased(Ref ref, Author author) {
        if (!get(ref).erased()) {
            eraseAnyType(ref, author);
        }
    }

    private void eraseAnyType(Ref ref, Author author) {
        edit(ref, author, Change.ERASE, Map.of());
        types().childrenOf(ref).forEach(children -> eraseOrphans(children, author));
    }

    void eraseOrphans(OrphanChecks.Siblings siblings, Author author) {
        List<State> children = startingWith(siblings.type(), List.of(siblings.prefix())).stream()
                .filter(State::exists)
                .toList();
        Optional<Parent> parent = types().get(siblings.type()).parent();
        if (parent.isPresent() && !children.isEmpty()) {
            parent.get()
                    .orphans(this, siblings.prefix(), children)
                    .forEach(orphan -> ensureErased(orphan.ref(), author));
        }
    }

    LogPosition position(String of) {
        return versionVector.getOrDefault(of, new LogPosition(of, 0, 0));
    }

    /** Reads all that is needed to merge these changes from other sites, in few queries. */
    void load(List<Change> changes) {
        List<Ref> refs = changes.stream().map(Change::object).toList();
        Map<String, Set<String>> keys = refs.stream()
                .filter(ref -> !objects.containsKey(ref))
                .collect(Collectors.groupingBy(Ref::type, Collectors.mapping(Ref::key, Collectors.toSet())));
        absent.addAll(refs);
        keys.forEach((type, ofType) -> ObjectTable.find(handle, ledger.dialect(), type, ofType)
                .forEach(stored -> objects.put(stored.state().ref(), stored)));
        replaced.load(handle, ledger.dialect(), changes, objects);
    }

    /** Writes what has gathered, and lets go of all that has been read. */
    void unload() {
        flush();
        objects.clear();
        absent.clear();
        searched.clear();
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
        objects.put(ref, after);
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
        Ref ref = change.object();
        Optional<Long> held = ObjectTable.id(handle(), ref);
        long id = held.orElseGet(this::nextObjectId);
        if (held.isEmpty()) {
            ObjectTable.reserve(handle, id, ref);
        }
        unlogged.add(new Unlogged(id, change));
        setPosition(change.position());
        return id;
    }

    /** Replaces an object's state, and so its projections, with the merge of its whole history. The row is not read. */
    State remerge(long id, Ref ref, List<Change> history) {
        State state = State.of(ref, history);
        replaced.delete(handle(), id);
        replaced.add(id, Replaced.by(history));
        mayHoldChangesValues.add(id);
        // Nothing that is stored of it can be built on.
        growths.aboutToChange(new Stored(id, State.absent(ref)));
        objects.put(ref, new Stored(id, state));
        unsaved.add(ref);
        return state;
    }

    void setPosition(LogPosition position) {
        versionVector.put(position.origin(), position);
        unsavedOrigins.add(position.origin());
        Commits.note(handle, Ledger.LOG_TOPIC);
    }

    /** If the origin is this site's, gives it up: the next change made here starts a new one. */
    void abandon(String suspect) {
        if (suspect.equals(origin())) {
            startOrigin();
        }
    }

    String site() {
        return ledger.site();
    }

    void flush() {
        List<Stored> changed =
                unsaved.stream().map(ref -> requireNonNull(objects.get(ref))).toList();
        List<ChangeTable.Row> rows = unlogged.stream().map(this::pack).toList();
        unlogged.clear();
        unsaved.clear();
        save(
                rows,
                changed,
                new EncodedObjects(changed.stream().map(Stored::state).toList(), growths.before(), types()));
    }

    private ChangeTable.Row pack(Unlogged entry) {
        Change change = entry.change();
        return unsaved.contains(change.object())
                ? new ChangeTable.Row(entry.objectId(), change, ChangeTable.pack(change, get(change.object())))
                : new ChangeTable.Row(entry.objectId(), change);
    }

    private void save(List<ChangeTable.Row> rows, List<Stored> changed, EncodedObjects encoded) {
        ChangeTable.copyValuesFromObjects(handle, ledger.dialect(), mayHoldChangesValues);
        mayHoldChangesValues.clear();
        ChangeTable.append(handle, rows);
        replaced.save(handle);
        unsavedOrigins.forEach(name -> ChangeTable.savePosition(handle, position(name)));
        unsavedOrigins.clear();
        for (Stored object : changed) {
            if (object.state().erased()) {
                ChangeTable.emptyChangesOf(handle, object.id());
                replaced.delete(handle, object.id());
                AwaitedErasures.remove(handle, object);
                WriteAheadLog.noteErasure(handle, Long.toString(object.id()));
                types().childrenOf(object.state().ref()).forEach(children -> OrphanChecks.add(handle, children));
            }
        }
        encoded.save(handle, changed);
        changed.forEach(object -> Commits.note(handle, object.state().ref().type()));
        // A projection may read what a follower keeps.
        growths.report(handle, types(), rows, changed);
        encoded.project(handle, changed);
    }

    /** Takes this as its object's state. The object must have been looked for. */
    private Stored hold(State state) {
        Stored stored = new Stored(claimRow(state.ref()), state);
        objects.put(state.ref(), stored);
        return stored;
    }

    /** The row that an object's next state goes to. What only that row holds now is moved out of it at the next save. */
    private long claimRow(Ref ref) {
        Stored held = objects.get(ref);
        if (held == null) {
            return nextObjectId();
        }
        if (!unsaved.contains(ref) && held.state().hasOneTimestamp()) {
            mayHoldChangesValues.add(held.id());
        }
        growths.aboutToChange(held);
        replaced.add(held.id(), held.replacedInRow());
        return held.id();
    }

    private boolean isKnownAbsent(Ref ref) {
        if (absent.contains(ref)) {
            return true;
        }
        for (int length : searchedLengths) {
            if (length <= ref.key().length()
                    && searched.contains(new Ref(ref.type(), ref.key().substring(0, length)))) {
                return true;
            }
        }
        return false;
    }

    private String origin() {
        if (origin == null) {
            origin = SiteState.get(handle, ORIGIN).orElseGet(this::startOrigin);
        }
        return origin;
    }

    private String startOrigin() {
        origin = ledger.site() + "~" + Long.toString(ledger.newId(), 36);
        SiteState.put(handle, ORIGIN, origin);
        return origin;
    }

    private long nextObjectId() {
        lastObjectId = (lastObjectId < 0 ? ObjectTable.lastId(handle) : lastObjectId) + 1;
        return lastObjectId;
    }
}
