package org.openibrd.ledger;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.openibrd.text.Tokens;

/**
 * An object as it stands: the merge of its changes, which is the same whatever their order.
 *
 * @param created the time of its earliest timestamp
 */
public record State(Ref ref, long created, boolean erased, Map<String, Group> groups) {
    private static final long NEVER = Long.MAX_VALUE;

    /** An object that has had no change. */
    public static State absent(Ref ref) {
        return new State(ref, NEVER, false, Map.of());
    }

    /** The object after these changes alone, for looking at the past. */
    public static State of(Ref ref, Collection<Change> changes) {
        State state = absent(ref);
        for (Change change : changes) {
            state = state.merge(change);
        }
        return state;
    }

    static State erased(Ref ref) {
        return new State(ref, NEVER, true, Map.of());
    }

    public String key() {
        return ref.key();
    }

    public boolean exists() {
        return !groups.isEmpty();
    }

    public Group group(String name) {
        return groups.getOrDefault(name, Group.EMPTY);
    }

    /** A field's winning value, or "" if it has none. */
    public String value(String group, String field) {
        return group(group).values().getOrDefault(field, "");
    }

    /** The value of a field that is a group by itself. */
    public String value(String field) {
        return value(field, field);
    }

    /** The same at two sites exactly when the object is the same at both. */
    public String digest() {
        return Tokens.sha256(StoredForm.write(this));
    }

    public State merge(Change change) {
        if (erased || change.erases()) {
            return erased(ref);
        }
        Map<String, Group> merged =
                HashMap.newHashMap(groups.size() + change.writes().size());
        merged.putAll(groups);
        for (Write write : change.writes()) {
            merged.put(
                    write.group(),
                    merged.getOrDefault(write.group(), Group.EMPTY).merge(change.timestamp(), write));
        }
        return new State(ref, Math.min(created, change.timestamp().time()), false, Collections.unmodifiableMap(merged));
    }
}
