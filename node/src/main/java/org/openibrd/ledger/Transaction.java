package org.openibrd.ledger;

import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.SiteState;

/**
 * One write to the ledger. Its changes gather in a {@link WriteBuffer}. A site runs one at a time, so numbers follow the
 * order of commits. It belongs to the thread that began it.
 */
public final class Transaction implements Editor {
    private static final String ORIGIN = "origin";

    private final Ledger ledger;
    private final Handle handle;
    private final WriteBuffer buffer;
    private final Set<String> checkedTypes = new HashSet<>();
    private @Nullable String origin;
    private @Nullable LogPosition lastMade;
    private String upload = "";

    Transaction(Ledger ledger, Handle handle) {
        this.ledger = ledger;
        this.handle = handle;
        buffer = new WriteBuffer(ledger, handle);
    }

    /** For SQL that must commit with the changes, such as queueing mail. It sees every change made so far. */
    public Handle handle() {
        buffer.flush();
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
        return buffer.get(ref);
    }

    public List<State> all(String type) {
        return startingWith(type, List.of(""));
    }

    /** The objects whose keys start with any of the prefixes, erased ones too, in one query. */
    public List<State> startingWith(String type, Collection<String> prefixes) {
        return buffer.startingWith(type, prefixes);
    }

    @Override
    public State edit(Ref ref, Author author, String action, Map<String, Map<String, String>> groups) {
        if (!author.equals(Author.SYSTEM) && !checkedTypes.contains(ref.type())) {
            ledger.checkWrite(this, ref.type());
            checkedTypes.add(ref.type());
        }
        LogPosition last = buffer.position(origin());
        Change change = NewChanges.of(ledger, get(ref), author.inUpload(upload), action, groups)
                .after(last);
        buffer.append(change);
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
        if (!draft.isEmpty()) {
            buffer.append(draft, origin());
            lastMade = buffer.position(origin());
        }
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

    /** For changes that are not made here and now: those of other sites, and those that are merged afresh. */
    WriteBuffer buffer() {
        return buffer;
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
}
