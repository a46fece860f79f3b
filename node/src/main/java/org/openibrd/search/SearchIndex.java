package org.openibrd.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.ledger.Projection;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Fold;
import org.openibrd.text.Json;

/**
 * Keeps {@code search_row} and its indexes in step with the registrations. It runs inside every upload's and every
 * peer's transaction, so it works a batch at a time.
 */
public final class SearchIndex implements Projection {
    static final String EDITION = "search 3";
    static final String PHONES = "phones";
    static final String EMAIL = "email";
    /** Identities that are typed freely, and so have a column for how they look. */
    static final List<SearchColumn> FREE_IDENTITIES = List.of(SearchColumn.CALL_SIGN, SearchColumn.MARKS);

    static final List<String> ALIASES = Stream.concat(
                    Stream.of(EMAIL), FREE_IDENTITIES.stream().map(SearchColumn::plainSql))
            .toList();

    private static final List<Field> NUMBERS = Arrays.stream(Field.values())
            .filter(field -> field.type() == FieldType.PHONE)
            .toList();
    /** Those after the id. */
    private static final List<String> COLUMNS = Stream.of(
                    SearchColumn.ALL.stream().map(SearchColumn::sql),
                    SearchColumn.IDENTITIES.stream().map(SearchColumn::codedSql),
                    Stream.of(NameColumn.CONTACTS.text, NameColumn.USES.text, PHONES),
                    NameColumn.KEYS.stream(),
                    ALIASES.stream())
            .flatMap(Function.identity())
            .toList();

    private static final String INSERT = "INSERT INTO search_row (id, " + String.join(", ", COLUMNS) + ") VALUES (?"
            + ", ?".repeat(COLUMNS.size()) + ")";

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
        return List.of("search 1", "search 2");
    }

    @Override
    public void update(Handle handle, List<Stored> objects) {
        prepare(objects.stream().map(Stored::state).toList()).accept(handle, objects);
    }

    @Override
    public BiConsumer<Handle, List<Stored>> prepare(List<State> states) {
        if (states.stream().anyMatch(Leftovers::arePossibleIn)) {
            // Nobody is found by what a former owner left, and only the stored history tells what that is.
            return (handle, objects) -> replace(handle, objects, rows(Leftovers.hide(handle, dialect, states)));
        }
        List<Optional<List<String>>> rows = rows(states);
        return (handle, objects) -> replace(handle, objects, rows);
    }

    private static List<Optional<List<String>>> rows(List<State> states) {
        return states.stream()
                .map(state -> Registrations.read(state)
                        .filter(found -> found.state() != RegistrationState.CLOSED && !found.isArchived())
                        .map(found -> row(SearchResult.of(found))))
                .toList();
    }

    private void replace(Handle handle, List<Stored> objects, List<Optional<List<String>>> rows) {
        List<Long> ids = objects.stream().map(Stored::id).toList();
        Map<Long, List<String>> before = stored(handle, ids);
        Map<Long, List<String>> after = new TreeMap<>();
        for (int i = 0; i < ids.size(); i++) {
            Long id = ids.get(i);
            rows.get(i).ifPresent(row -> after.put(id, row));
        }
        List<TextIndex> indexes = dialect == Dialect.SQLITE ? TextIndex.OF_ROWS : List.of();
        indexes.forEach(index -> index.remove(handle, changed(index.columns, before, after)));
        List<Long> outdated = differing(before, after);
        if (!outdated.isEmpty()) {
            handle.execute("DELETE" + withIds, Json.write(outdated));
        }
        Inserts.each(handle, INSERT, differing(after, before), id -> {
            List<@Nullable Object> values = new ArrayList<>(List.of(id));
            requireNonNull(after.get(id)).forEach(value -> values.add(value.isEmpty() ? null : value));
            return values;
        });
        indexes.forEach(index -> index.add(handle, changed(index.columns, after, before)));
        new WordIndex(dialect).replace(handle, changedKeys(before, after), changedKeys(after, before));
    }

    private static List<String> row(SearchResult result) {
        Map<SearchColumn, String> folded = new EnumMap<>(SearchColumn.class);
        SearchColumn.ALL.forEach(
                column -> folded.put(column, SearchColumn.fold(column.field, result.get(column.field))));
        List<String> values = new ArrayList<>(folded.values());
        for (SearchColumn column : SearchColumn.IDENTITIES) {
            String coded = SearchColumn.fold(column.field, result.coded().getOrDefault(column.field, ""));
            values.add(coded.equals(folded.get(column)) ? "" : coded);
        }
        values.add(between(result.registration(), NameColumn.CONTACTS.fields, Folding.WORDS::apply));
        values.add(UseNames.text(result.registration()));
        values.add(between(result.registration(), NUMBERS, Folding::phone));
        NameColumn.ALL.forEach(column -> values.add(column.keyOf(result.registration())));
        values.add(SearchColumn.fold(Field.EMAIL, result.get(Field.EMAIL)));
        for (SearchColumn column : FREE_IDENTITIES) {
            String plain = Fold.compact(Spellings.asItLooks(result.get(column.field)));
            values.add(plain.equals(folded.get(column)) ? "" : plain);
        }
        return values;
    }

    /** The fields' values, each between spaces. */
    private static String between(Registration registration, List<Field> fields, UnaryOperator<String> fold) {
        StringBuilder text = new StringBuilder(" ");
        for (Field field : fields) {
            if (registration.has(field)) {
                text.append(fold.apply(registration.get(field))).append(' ');
            }
        }
        return text.toString();
    }

    private Map<Long, List<String>> stored(Handle handle, List<Long> ids) {
        return handle.select("SELECT id, " + String.join(", ", COLUMNS) + withIds, Json.write(ids))
                .map((row, context) -> {
                    List<String> values = new ArrayList<>();
                    for (String column : COLUMNS) {
                        values.add(Objects.toString(row.getString(column), ""));
                    }
                    return Map.entry(row.getLong(1), values);
                })
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static List<Long> differing(Map<Long, List<String>> these, Map<Long, List<String>> others) {
        return these.keySet().stream()
                .filter(id -> !Objects.equals(these.get(id), others.get(id)))
                .toList();
    }

    /** Without the rows that a rebuild has not reached, which have no keys and are not in the index. */
    private static SortedMap<Long, List<String>> changedKeys(
            Map<Long, List<String>> these, Map<Long, List<String>> others) {
        int first = COLUMNS.indexOf(NameColumn.KEYS.getFirst());
        SortedMap<Long, List<String>> keysById = new TreeMap<>();
        for (Long id : changed(NameColumn.KEYS, these, others)) {
            List<String> keys = requireNonNull(these.get(id)).subList(first, first + NameColumn.KEYS.size());
            if (!keys.stream().allMatch(String::isEmpty)) {
                keysById.put(id, keys);
            }
        }
        return keysById;
    }

    /** Most edits touch no name and no number, and then the index is left alone. */
    private static List<Long> changed(
            List<String> indexed, Map<Long, List<String>> these, Map<Long, List<String>> others) {
        int[] columns = indexed.stream().mapToInt(COLUMNS::indexOf).toArray();
        return these.entrySet().stream()
                .filter(row -> {
                    List<String> other = others.get(row.getKey());
                    return other == null
                            || Arrays.stream(columns)
                                    .anyMatch(at ->
                                            !other.get(at).equals(row.getValue().get(at)));
                })
                .map(Map.Entry::getKey)
                .toList();
    }
}
