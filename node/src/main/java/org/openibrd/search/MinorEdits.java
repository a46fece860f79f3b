package org.openibrd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Edit;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Json;

/**
 * Edits that can change nothing of a {@link SearchRow} but its dates, such as a confirmation or a new address. Deriving the
 * whole row would cost as much as all the rest of storing them.
 */
final class MinorEdits {
    private static final List<SearchColumn> DATES = SearchColumn.ALL.stream()
            .filter(column -> column.field.type() == FieldType.TIME)
            .toList();

    private static final Set<String> UNSEARCHED_GROUPS = unsearchedGroups();

    private MinorEdits() {}

    static boolean includes(Edit edit) {
        return UNSEARCHED_GROUPS.containsAll(edit.groups())
                && Registrations.keepsStanding(edit)
                // Any edit brings an archived record back.
                && !edit.after().groups().containsKey(Field.ARCHIVED_AS_OF.group())
                && !Leftovers.arePossibleIn(edit.after());
    }

    /** One statement for each new day. */
    static void update(Handle handle, Dialect dialect, Map<Long, Edit> edits) {
        for (SearchColumn column : DATES) {
            Map<String, List<Long>> idsByDay = new TreeMap<>();
            edits.forEach((id, edit) -> {
                if (edit.groups().contains(column.field.group())) {
                    String day = day(edit.after(), column);
                    if (!day.equals(day(edit.before(), column))) {
                        idsByDay.computeIfAbsent(day, key -> new ArrayList<>()).add(id);
                    }
                }
            });
            String sql = "UPDATE search_row SET " + column.sql() + " = nullif(?, '') WHERE id" + dialect.amongIds();
            idsByDay.forEach((day, ids) -> handle.execute(sql, day, Json.write(ids)));
        }
    }

    private static String day(State state, SearchColumn column) {
        return SearchColumn.fold(column.field, Registrations.stored(state, column.field));
    }

    private static Set<String> unsearchedGroups() {
        Set<String> searched = Stream.of(
                        SearchColumn.ALL.stream()
                                .filter(column -> !DATES.contains(column))
                                .map(column -> column.field),
                        NameColumn.ALL.stream().flatMap(column -> column.fields.stream()),
                        Field.PHONES.stream(),
                        Stream.of(Field.EMAIL))
                .flatMap(fields -> fields.map(Field::group))
                .collect(Collectors.toSet());
        return Arrays.stream(Field.values())
                .map(Field::group)
                .filter(group -> !searched.contains(group))
                .collect(Collectors.toUnmodifiableSet());
    }
}
