package org.openibrd.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

    /**
     * As much of an object's row as is known without the database. Both are null if it is to have no row.
     *
     * @param awaitingHistory nobody is found by what a former owner left, and only the stored history tells what that is
     */
    private record Derived(
            @Nullable SearchRow row, @Nullable State awaitingHistory) {
        static Derived of(State state) {
            return Leftovers.arePossibleIn(state)
                    ? new Derived(null, state)
                    : new Derived(SearchRow.of(state).orElse(null), null);
        }
    }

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
        prepare(objects.stream().map(Stored::state).toList(), Set.of()).accept(handle, objects);
    }

    @Override
    public BiConsumer<Handle, List<Stored>> prepare(List<State> states, Set<String> unusedPrefixes) {
        List<Derived> rows = states.stream().map(Derived::of).toList();
        return (handle, objects) ->
                store(handle, objects.stream().map(Stored::id).toList(), rows);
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
    public Page newPage() {
        List<Long> ids = new ArrayList<>();
        List<Derived> rows = new ArrayList<>();
        return new Page() {
            @Override
            public void add(Stored object) {
                ids.add(object.id());
                rows.add(Derived.of(object.state()));
            }

            @Override
            public void store(Handle handle) {
                if (dialect == Dialect.POSTGRESQL) {
                    // Where no TailIndexer runs, this transaction may have to merge a full pending list.
                    handle.execute("SET LOCAL work_mem = '64MB'");
                }
                SearchIndex.this.store(handle, ids, rows);
            }
        };
    }

    @Override
    public void finishBuild(Handle handle) {
        Tail.of(handle).indexAll(handle, dialect);
        if (dialect == Dialect.POSTGRESQL) {
            WordIndex.mergePendingLists(handle);
        }
    }

    private void store(Handle handle, List<Long> ids, List<Derived> rows) {
        Tail tail = Tail.of(handle);
        Map<Long, SearchRow> stored =
                read(handle, ids.stream().filter(id -> id <= tail.last()).toList());
        List<State> awaiting = rows.stream()
                .map(Derived::awaitingHistory)
                .filter(Objects::nonNull)
                .toList();
        Iterator<State> withoutLeftovers =
                Leftovers.hide(handle, dialect, awaiting).iterator();
        List<Difference> differences = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            SearchRow before = stored.get(ids.get(i));
            SearchRow after = rows.get(i).awaitingHistory == null
                    ? rows.get(i).row
                    : SearchRow.of(withoutLeftovers.next()).orElse(null);
            if (!Objects.equals(before, after)) {
                differences.add(new Difference(ids.get(i), before, after));
            }
        }
        replace(handle, differences, tail);
    }

    private Map<Long, SearchRow> read(Handle handle, List<Long> ids) {
        return ids.isEmpty()
                ? Map.of()
                : handle.select("SELECT " + COLUMNS + withIds, Json.write(ids))
                        .map((row, context) ->
                                Map.entry(row.getLong(SearchRow.COLUMNS.size() + 1), SearchRow.read(row)))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private void replace(Handle handle, List<Difference> differences, Tail tail) {
        if (differences.isEmpty()) {
            return;
        }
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
