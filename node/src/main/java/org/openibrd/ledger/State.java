package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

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

    /** The object after these changes alone, in any order, for looking at the past. */
    public static State of(Ref ref, Collection<Change> changes) {
        Set<Replaced> replaced = Replaced.by(changes);
        State state = absent(ref);
        for (Change change : changes) {
            state = state.merge(change, replaced);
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

    public boolean hasGroupStartingWith(String prefix) {
        for (String name : groups.keySet()) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    /** True if a group has several versions, from edits that did not see each other. */
    public boolean hasConcurrentVersions() {
        for (Group group : groups.values()) {
            if (group.versions().size() > 1) {
                return true;
            }
        }
        return false;
    }

    /** A field's winning value, or "" if it has none. */
    public String value(String group, String field) {
        return group(group).values().getOrDefault(field, "");
    }

    /** The value of a field that is a group by itself. */
    public String value(String field) {
        return value(field, field);
    }

    /** For a change that none of those merged so far has replaced: a new one, or the next of a history. */
    public State merge(Change change) {
        return merge(change, Set.of());
    }

    /** @param replaced says in which groups this change has been replaced already, and may say more */
    State merge(Change change, Set<Replaced> replaced) {
        if (erased || change.erases()) {
            return erased(ref);
        }
        Map<String, Group> merged =
                HashMap.newHashMap(groups.size() + change.writes().size());
        merged.putAll(groups);
        for (Write write : change.writes()) {
            boolean late = !replaced.isEmpty() && replaced.contains(new Replaced(write.group(), change.id()));
            merged.put(
                    write.group(),
                    merged.getOrDefault(write.group(), Group.EMPTY).merge(change.timestamp(), write, late));
        }
        return new State(ref, Math.min(created, change.timestamp().time()), false, Collections.unmodifiableMap(merged));
    }

    /** True if any version in it has been replaced. */
    public boolean isOverwritten() {
        for (Group group : groups.values()) {
            if (group.overwritten()) {
                return true;
            }
        }
        return false;
    }

    /** True if all its values come from one change, which replaced nothing. */
    public boolean hasOneTimestamp() {
        Timestamp only = null;
        for (Group group : groups.values()) {
            if (group.overwritten() || group.versions().size() != 1) {
                return false;
            }
            Timestamp timestamp = group.versions().getFirst().timestamp();
            if (only != null && !only.equals(timestamp)) {
                return false;
            }
            only = timestamp;
        }
        return only != null;
    }

    /** True if it holds this change's writes and nothing else, so that they can be read back from it. */
    boolean isOnly(Change change) {
        return isOnly(change.timestamp(), change.writes());
    }

    boolean isOnly(Timestamp timestamp, List<Write> writes) {
        if (!exists() || groups.size() != writes.size()) {
            return false;
        }
        String last = null;
        for (Write write : writes) {
            Group alone = new Group(List.of(new Version(timestamp, write.values())), false);
            if (!write.replaces().isEmpty()
                    || (last != null && last.compareTo(write.group()) >= 0)
                    || !group(write.group()).equals(alone)) {
                return false;
            }
            last = write.group();
        }
        return true;
    }

    /** What is left of each change, the least timestamp first, with its groups in the order of their names. */
    SortedMap<Timestamp, List<Write>> byTimestamp() {
        String[] names = groups.keySet().toArray(new String[0]);
        Arrays.sort(names);
        SortedMap<Timestamp, List<Write>> writes = new TreeMap<>();
        for (String name : names) {
            for (Version version : group(name).versions()) {
                writes.computeIfAbsent(version.timestamp(), timestamp -> new ArrayList<>())
                        .add(new Write(name, List.of(), version.values()));
            }
        }
        return writes;
    }
}
