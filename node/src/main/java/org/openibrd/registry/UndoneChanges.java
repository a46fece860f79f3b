package org.openibrd.registry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Version;
import org.openibrd.ledger.Write;

/**
 * An object's history as it would be if some of its changes had never been made.
 *
 * <p>An undo is an ordinary change that writes what that history leads to, and names the undone changes in the group
 * {@value #GROUP}. The rules that read a history then skip both the undo and what it names.
 */
public final class UndoneChanges {
    public static final String GROUP = "Undone";

    private final Map<String, Map<Long, Version>> asMade = new HashMap<>();
    private final Map<String, Map<Long, Version>> asKept = new HashMap<>();
    private final Map<String, Map<Long, List<Long>>> replacedByDropped = new HashMap<>();

    private UndoneChanges() {}

    /** The history without its undos, and without what they undid. */
    public static List<Change> without(List<Change> history) {
        return history.stream().anyMatch(UndoneChanges::isUndo) ? without(history, Set.of()) : history;
    }

    /** As {@link #without(List)}, once these changes are undone too. */
    public static List<Change> without(List<Change> history, Set<Long> more) {
        Set<Long> undone = ids(history, more);
        UndoneChanges replay = new UndoneChanges();
        List<Change> kept = new ArrayList<>();
        for (Change change : history) {
            replay.note(change, isUndo(change) || undone.contains(change.id()));
        }
        for (Change change : history) {
            if (!isUndo(change) && !undone.contains(change.id())) {
                kept.add(replay.keep(change));
            }
        }
        return kept;
    }

    /** These changes, and those that the history's undos name. An undo that is itself undone names nothing. */
    public static Set<Long> ids(List<Change> history, Set<Long> more) {
        Set<Long> undone = new HashSet<>(more);
        for (Change change : history.reversed()) {
            if (!undone.contains(change.id())) {
                undone.addAll(namedBy(change));
            }
        }
        return undone;
    }

    public static boolean isUndo(Change change) {
        return change.writes().stream().anyMatch(write -> write.group().equals(GROUP));
    }

    /** The ids of the changes that this one undoes. */
    public static List<Long> namedBy(Change change) {
        return change.writes().stream()
                .filter(write -> write.group().equals(GROUP))
                .flatMap(write ->
                        Stream.of(write.values().getOrDefault(GROUP, "").split(" ")))
                .filter(id -> id.matches("[0-7]?[0-9a-f]{1,15}"))
                .map(id -> Long.parseLong(id, 16))
                .toList();
    }

    /** The values of {@link #GROUP} that name these changes. */
    public static Map<String, String> naming(Collection<Long> ids) {
        return Map.of(GROUP, ids.stream().map(Long::toHexString).collect(Collectors.joining(" ")));
    }

    /**
     * The groups to write, so that an object says what it would without the undone changes. A group is also written if an
     * undone value has lost a conflict in it, since rescuers see conflicts.
     */
    public static Map<String, Map<String, String>> restoring(Ref ref, List<Change> history, Set<Long> more) {
        State actual = State.of(ref, history);
        State wanted = State.of(ref, without(history, more));
        Map<String, Map<String, String>> groups = new TreeMap<>();
        Set<String> names = new HashSet<>(actual.groups().keySet());
        names.remove(GROUP);
        for (String name : names) {
            Map<String, String> values = Registrations.current(wanted, name);
            List<Map<String, String>> allowed = Stream.concat(
                            Stream.of(values),
                            wanted.group(name).versions().stream().map(Version::values))
                    .toList();
            if (!values.equals(Registrations.current(actual, name))
                    || !actual.group(name).versions().stream().allMatch(held -> allowed.contains(held.values()))) {
                groups.put(name, values);
            }
        }
        return groups;
    }

    private void note(Change change, boolean dropped) {
        for (Write write : change.writes()) {
            in(asMade, write).put(change.id(), new Version(change.timestamp(), write.values()));
            if (dropped) {
                in(replacedByDropped, write).put(change.id(), write.replaces());
            }
        }
    }

    private Change keep(Change change) {
        List<Write> writes = new ArrayList<>();
        for (Write write : change.writes()) {
            List<Long> replaces = keptAncestors(write);
            Map<String, String> values =
                    rebased(write, winner(in(asMade, write), write.replaces()), winner(in(asKept, write), replaces));
            in(asKept, write).put(change.id(), new Version(change.timestamp(), values));
            writes.add(new Write(write.group(), replaces, values));
        }
        return change.withWrites(writes);
    }

    /** A write that replaced a dropped version replaces whatever that version had replaced. */
    private List<Long> keptAncestors(Write write) {
        List<Long> kept = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (Deque<Long> waiting = new ArrayDeque<>(write.replaces()); !waiting.isEmpty(); ) {
            long id = waiting.pop();
            if (seen.add(id)) {
                Optional.ofNullable(in(replacedByDropped, write).get(id))
                        .ifPresentOrElse(waiting::addAll, () -> kept.add(id));
            }
        }
        return kept;
    }

    /**
     * A change writes its whole group, so it also carries the undone values that its author left as they were. This keeps
     * the fields that the author changed, and takes the others from what the author would have seen.
     */
    private static Map<String, String> rebased(Write write, Map<String, String> seen, Map<String, String> base) {
        List<Field> fields = Registrations.fieldsOf(write.group());
        if (seen.equals(base) || fields.size() < 2 || fields.contains(Field.LAST_EDIT_DATE)) {
            return write.values();
        }
        Set<Field> changed = fields.stream()
                .filter(field -> !value(write.values(), field).equals(value(seen, field)))
                .collect(Collectors.toSet());
        Map<String, String> values = new HashMap<>(write.values());
        for (Field field : fields) {
            // A former contact's number does not come back under the name of a new one.
            boolean anothers = !seen.containsKey(field.id())
                    && NewerValues.above(field).stream()
                            .anyMatch(lead -> changed.contains(lead)
                                    && !value(write.values(), lead).equals(value(base, lead)));
            if (!changed.contains(field) && !anothers) {
                put(values, field, value(base, field));
            }
        }
        if (changed.contains(Field.STATUS)) {
            put(values, Field.PREVIOUS_STATUS, value(base, Field.STATUS));
        }
        return values;
    }

    private static Map<String, String> winner(Map<Long, Version> versions, List<Long> ids) {
        return ids.stream()
                .flatMap(id -> Stream.ofNullable(versions.get(id)))
                .max(Comparator.comparing(Version::timestamp))
                .map(Version::values)
                .orElse(Map.of());
    }

    private static String value(Map<String, String> values, Field field) {
        return values.getOrDefault(field.id(), "");
    }

    private static void put(Map<String, String> values, Field field, String value) {
        values.compute(field.id(), (name, old) -> value.isEmpty() ? null : value);
    }

    private static <T> Map<Long, T> in(Map<String, Map<Long, T>> byGroup, Write write) {
        return byGroup.computeIfAbsent(write.group(), group -> new HashMap<>());
    }
}
