package org.openibrd.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.ledger.BackgroundProjection;
import org.openibrd.ledger.Edit;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.registry.Leftovers;
import org.openibrd.text.Json;

/**
 * Keeps {@code search_row} in step with the registrations. It runs inside every upload's and every peer's transaction,
 * so it works a batch at a time, writes only what differs, and leaves the text of new rows to the {@link Tail}.
 */
public final class SearchIndex implements BackgroundProjection {
    static final String EDITION = "search 4";
    static final List<String> EARLIER_EDITIONS = List.of("search 1", "search 2", "search 3");

    private static final String COLUMNS = String.join(", ", SearchRow.COLUMNS) + ", id";
    private static final String UPDATE =
            "UPDATE search_row SET " + String.join(" = ?, ", SearchRow.COLUMNS) + " = ? WHERE id = ?";

    /** A row that differs from the stored one. It is null where there is none. */
    private record Difference(
            long id, @Nullable SearchRow before, @Nullable SearchRow after) {
        boolean touches(List<String> columns) {
            return before == null || after == null || !before.agrees(after, columns);
        }

        List<@Nullable Object> arguments() {
            return requireNonNull(after).arguments(id);
        }
    }

    private final Dialect dialect;
    private final String withIds;

    public SearchIndex(Dialect dialect) {
        this.dialect = dialect;
        withIds = " FROM search_row WHERE id" + dialect.amongIds();
    }

    @Override
    public String edition() {
        return EDITION;
    }

    @Override
    public List<String> earlierEditions() {
        return EARLIER_EDITIONS;
    }

    @Override
    public void update(Handle handle, List<Stored> objects) {
        prepare(objects.stream().map(Stored::state).toList()).accept(handle, objects);
    }

    @Override
    public BiConsumer<Handle, List<Stored>> prepare(List<State> states) {
        // Nobody is found by what a former owner left, and only the stored history tells what that is.
        List<State> withHistory =
                states.stream().filter(Leftovers::arePossibleIn).toList();
        Map<String, SearchRow> rows = HashMap.newHashMap(states.size());
        derive(states.stream().filter(state -> !Leftovers.arePossibleIn(state)).toList(), rows);
        return (handle, objects) -> {
            derive(Leftovers.hide(handle, dialect, withHistory), rows);
            replace(handle, differences(handle, objects, rows));
        };
    }

    @Override
    public boolean isMinor(Edit edit) {
        return MinorEdits.includes(edit);
    }

    @Override
    public void updateMinor(Handle handle, Map<Long, Edit> edits) {
        MinorEdits.update(handle, dialect, edits);
    }

    @Override
    public void finishBuild(Handle handle) {
        Tail.of(handle).indexAll(handle, dialect);
    }

    private static void derive(List<State> states, Map<String, SearchRow> byKey) {
        states.forEach(state -> SearchRow.of(state).ifPresent(row -> byKey.put(state.key(), row)));
    }

    private List<Difference> differences(Handle handle, List<Stored> objects, Map<String, SearchRow> rows) {
        Map<Long, SearchRow> stored = handle.select(
                        "SELECT " + COLUMNS + withIds,
                        Json.write(objects.stream().mapToLong(Stored::id).toArray()))
                .map((row, context) -> Map.entry(row.getLong(SearchRow.COLUMNS.size() + 1), SearchRow.read(row)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
        List<Difference> differences = new ArrayList<>();
        for (Stored object : objects) {
            SearchRow before = stored.get(object.id());
            SearchRow after = rows.get(object.state().key());
            if (!Objects.equals(before, after)) {
                differences.add(new Difference(object.id(), before, after));
            }
        }
        return differences;
    }

    private void replace(Handle handle, List<Difference> differences) {
        if (differences.isEmpty()) {
            return;
        }
        Tail tail = Tail.of(handle);
        List<Difference> indexed =
                differences.stream().filter(row -> !tail.holds(row.id)).toList();
        List<TextIndex> indexes = TextIndex.ofRows(dialect);
        indexes.forEach(index -> index.remove(handle, touching(index.columns, indexed)));
        write(handle, differences);
        indexes.forEach(index -> index.add(handle, touching(index.columns, indexed)));
        new WordIndex(dialect)
                .replace(handle, names(indexed, Difference::before), names(indexed, Difference::after), tail);
        if (indexed.size() < differences.size()) {
            tail.grownTo(differences.stream().mapToLong(Difference::id).max().orElseThrow())
                    .indexIfDue(handle, dialect);
        }
    }

    private void write(Handle handle, List<Difference> differences) {
        List<Long> gone = new ArrayList<>();
        List<Difference> added = new ArrayList<>();
        List<Difference> edited = new ArrayList<>();
        for (Difference row : differences) {
            if (row.after == null) {
                gone.add(row.id);
            } else {
                (row.before == null ? added : edited).add(row);
            }
        }
        if (!gone.isEmpty()) {
            handle.execute("DELETE" + withIds, Json.write(gone));
        }
        Inserts.each(handle, UPDATE, edited, Difference::arguments);
        Inserts.into(handle, "search_row (" + COLUMNS + ")", added, Difference::arguments);
    }

    /** Most edits touch no name and no number, and then the index is left alone. */
    private static List<Long> touching(List<String> columns, List<Difference> differences) {
        return differences.stream()
                .filter(row -> row.touches(columns))
                .map(Difference::id)
                .toList();
    }

    /** Of the rows whose names differ, by id. */
    private static Map<Long, String> names(
            List<Difference> differences, Function<Difference, @Nullable SearchRow> side) {
        Map<Long, String> names = new HashMap<>();
        for (Difference difference : differences) {
            SearchRow row = side.apply(difference);
            if (row != null && difference.touches(NameColumn.KEYS)) {
                names.put(difference.id, row.names());
            }
        }
        return names;
    }
}
