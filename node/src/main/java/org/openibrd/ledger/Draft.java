package org.openibrd.ledger;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Changes that are worked out before their transaction, so that it holds the ledger only for its SQL. An upload drafts
 * one batch while it stores the last. {@link Transaction#adopt} takes them only if what they rest on is unchanged.
 * One thread uses a draft; the {@link Ready} that it ends in may be handed to another.
 */
public final class Draft implements Editor {
    /**
     * A finished draft, in the form in which it is stored.
     *
     * @param precondition the objects that the prefixes found, which must be unchanged
     * @param changes they have no place in the log yet. The only change of a new object has no writes, which its row holds
     * @param writes the stored form of each change
     */
    public record Ready(
            String type,
            Set<String> prefixes,
            Map<Ref, State> precondition,
            List<Change> changes,
            List<byte[]> writes,
            EncodedObjects objects) {
        public boolean isEmpty() {
            return changes.isEmpty();
        }
    }

    private final Ledger ledger;
    private final String type;
    private final Set<String> prefixes;
    private final Map<Ref, State> found = new HashMap<>();
    private final Map<Ref, State> changed = new LinkedHashMap<>();
    private final List<Change> changes = new ArrayList<>();
    private final Map<Ref, byte[]> packed = new LinkedHashMap<>();
    private final Set<Ref> withOneChange = new HashSet<>();
    private String upload = "";

    Draft(Ledger ledger, String type, Collection<String> prefixes, List<Stored> found) {
        this.ledger = ledger;
        this.type = type;
        this.prefixes = Set.copyOf(prefixes);
        found.forEach(object -> this.found.put(object.state().ref(), object.state()));
    }

    /** Marks the changes that follow as this upload's. */
    public void partOfUpload(String id) {
        upload = id;
    }

    /** What the prefixes found, erased objects too. */
    public Collection<State> found() {
        return found.values();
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
        return ledger.siteState(name);
    }

    /** The key must start with one of the draft's prefixes. */
    @Override
    public State get(Ref ref) {
        return changed.getOrDefault(ref, found.getOrDefault(ref, State.absent(ref)));
    }

    @Override
    public State edit(Ref ref, Author author, String action, Map<String, Map<String, String>> groups) {
        State before = get(ref);
        Change change = NewChanges.of(ledger, before, author.inUpload(upload), action, groups);
        State after = before.merge(change);
        changes.add(change);
        changed.put(ref, after);
        if (after.exists() && before.equals(State.absent(ref))) {
            withOneChange.add(ref);
            packed.put(ref, StoredForm.writeAsState(change));
        } else {
            withOneChange.remove(ref);
            packed.put(ref, StoredForm.write(after));
        }
        return after;
    }

    public Ready finish() {
        EncodedObjects objects = new EncodedObjects(
                List.copyOf(changed.values()), List.copyOf(packed.values()), found, unusedPrefixes(), types());
        // Several drafts may wait at once, and the garbage collector would copy every value of each.
        Set<Ref> created = new HashSet<>(withOneChange);
        created.removeAll(found.keySet());
        objects.pack(created);
        return new Ready(
                type,
                prefixes,
                found,
                changes.stream()
                        .map(change -> created.contains(change.object()) ? change.withWrites(List.of()) : change)
                        .toList(),
                changes.stream()
                        .map(change -> withOneChange.contains(change.object())
                                ? ChangeTable.IN_OBJECT
                                : StoredForm.write(change.writes()))
                        .toList(),
                objects);
    }

    private Set<String> unusedPrefixes() {
        NavigableSet<String> keys = new TreeSet<>();
        found.keySet().forEach(ref -> keys.add(ref.key()));
        Set<String> unused = new HashSet<>();
        for (String prefix : prefixes) {
            String next = keys.ceiling(prefix);
            if (next == null || !next.startsWith(prefix)) {
                unused.add(prefix);
            }
        }
        return unused;
    }
}
