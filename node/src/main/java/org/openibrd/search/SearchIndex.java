package org.openibrd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Dialect;
import org.openibrd.db.Inserts;
import org.openibrd.ledger.Projection;
import org.openibrd.ledger.Stored;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Json;

/**
 * Keeps {@code search_row} and its trigram index in step with the registrations. It runs inside every upload's and every
 * peer's transaction, so it works a batch at a time.
 */
public final class SearchIndex implements Projection {
    static final String CONTACT_NAMES = "contact_names";
    static final String PHONES = "phones";
    static final String NAME_TRIGRAMS = "search_trigrams_names";
    static final String PHONE_TRIGRAMS = "search_trigrams_phones";
    static final List<Field> CONTACTS = List.of(Field.PRIMARY_NAME, Field.ALTERNATE_NAME);

    private static final List<Field> NUMBERS = Arrays.stream(Field.values())
            .filter(field -> field.type() == FieldType.PHONE)
            .toList();
    private static final List<String> COLUMNS = Stream.of(
                    Stream.of("id"),
                    SearchColumn.ALL.stream().map(SearchColumn::sql),
                    SearchColumn.IDENTITIES.stream().map(SearchColumn::codedSql),
                    Stream.of(CONTACT_NAMES, PHONES))
            .flatMap(Function.identity())
            .toList();
    private static final String INSERT = "INSERT INTO search_row (" + String.join(", ", COLUMNS) + ") VALUES (?"
            + ", ?".repeat(COLUMNS.size() - 1) + ")";
    private static final String NAMES = "owner_name, vehicle_name, " + CONTACT_NAMES;

    private final Dialect dialect;
    private final String withIds;

    public SearchIndex(Dialect dialect) {
        this.dialect = dialect;
        withIds = " FROM search_row WHERE id IN (SELECT CAST(value AS BIGINT) FROM " + dialect.list() + ")";
    }

    @Override
    public String type() {
        return Registrations.TYPE;
    }

    @Override
    public String edition() {
        return "search 1";
    }

    @Override
    public void update(Handle handle, List<Stored> objects) {
        List<Long> ids = objects.stream().map(Stored::id).toList();
        Map<Long, String> before = trigrammedText(handle, ids);
        Map<Long, String> after = new HashMap<>();
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Stored object : objects) {
            Registrations.read(object.state())
                    .filter(found -> found.standing() != Registration.Standing.CLOSED && !found.isArchived())
                    .ifPresent(found -> after.put(object.id(), add(rows, object.id(), Listing.of(found))));
        }
        updateTrigrams(
                handle, "INSERT INTO %1$s (%1$s, rowid, %2$s) SELECT 'delete', id, %2$s", changed(before, after));
        if (!before.isEmpty()) {
            handle.execute("DELETE" + withIds, Json.write(before.keySet()));
        }
        Inserts.each(handle, INSERT, rows, row -> row);
        updateTrigrams(handle, "INSERT INTO %1$s (rowid, %2$s) SELECT id, %2$s", changed(after, before));
    }

    /** Adds the row, and returns its text as {@link #trigrammedText} would. */
    private static String add(List<List<@Nullable Object>> rows, long id, Listing listing) {
        Map<SearchColumn, String> folded = new EnumMap<>(SearchColumn.class);
        SearchColumn.ALL.forEach(
                column -> folded.put(column, SearchColumn.fold(column.field, listing.get(column.field))));
        List<String> values = new ArrayList<>(folded.values());
        for (SearchColumn column : SearchColumn.IDENTITIES) {
            String coded = SearchColumn.fold(column.field, listing.coded().getOrDefault(column.field, ""));
            values.add(coded.equals(folded.get(column)) ? "" : coded);
        }
        String contacts = between(listing.registration(), CONTACTS, Folding.WORDS::apply);
        String phones = between(listing.registration(), NUMBERS, Folding::phone);
        values.add(contacts);
        values.add(phones);
        List<@Nullable Object> row = new ArrayList<>(COLUMNS.size());
        row.add(id);
        values.forEach(value -> row.add(value.isEmpty() ? null : value));
        rows.add(row);
        return String.join(
                "\n", folded.get(SearchColumn.OWNER_NAME), folded.get(SearchColumn.VEHICLE_NAME), contacts, phones);
    }

    /** The fields' values, each between blanks. */
    private static String between(Registration registration, List<Field> fields, UnaryOperator<String> fold) {
        StringBuilder text = new StringBuilder(" ");
        for (Field field : fields) {
            if (registration.has(field)) {
                text.append(fold.apply(registration.get(field))).append(' ');
            }
        }
        return text.toString();
    }

    private Map<Long, String> trigrammedText(Handle handle, List<Long> ids) {
        return handle.select("SELECT id, " + NAMES + ", " + PHONES + withIds, Json.write(ids))
                .map((row, context) -> Map.entry(
                        row.getLong(1),
                        String.join(
                                "\n",
                                Objects.toString(row.getString(2), ""),
                                Objects.toString(row.getString(3), ""),
                                row.getString(4),
                                row.getString(5))))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Most edits touch no name and no number, and then the trigrams are left alone. */
    private static List<Long> changed(Map<Long, String> these, Map<Long, String> others) {
        return these.entrySet().stream()
                .filter(row -> !row.getValue().equals(others.get(row.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** PostgreSQL keeps its index itself. FTS5 writes one segment a statement, provided that the ids ascend. */
    private void updateTrigrams(Handle handle, String statement, List<Long> ids) {
        if (dialect == Dialect.SQLITE && !ids.isEmpty()) {
            String rows = withIds + " ORDER BY id";
            handle.execute(statement.formatted(NAME_TRIGRAMS, NAMES) + rows, Json.write(ids));
            handle.execute(statement.formatted(PHONE_TRIGRAMS, PHONES) + rows, Json.write(ids));
        }
    }
}
