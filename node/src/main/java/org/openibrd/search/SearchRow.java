package org.openibrd.search;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Fold;

/**
 * What {@code search_row} holds of one registration.
 *
 * @param values in the order of {@link #COLUMNS}. An empty one is stored as NULL
 */
record SearchRow(List<String> values) {
    static final String PHONES = "phones";
    static final String EMAIL = "email";
    /** Identities that are typed freely, and so have a column for how they look. */
    static final List<SearchColumn> FREE_IDENTITIES = List.of(SearchColumn.CALL_SIGN, SearchColumn.MARKS);

    static final List<String> ALIASES = Stream.concat(
                    Stream.of(EMAIL), FREE_IDENTITIES.stream().map(SearchColumn::plainSql))
            .toList();

    /** All but the id. */
    static final List<String> COLUMNS = Stream.of(
                    SearchColumn.ALL.stream().map(SearchColumn::sql),
                    SearchColumn.IDENTITIES.stream().map(SearchColumn::codedSql),
                    NameColumn.KEYS.stream(),
                    Stream.of(NameColumn.CONTACTS.text, NameColumn.USES.text, PHONES),
                    ALIASES.stream())
            .flatMap(Function.identity())
            .toList();

    private static final int FIRST_KEY = COLUMNS.indexOf(NameColumn.KEYS.getFirst());

    /** Empty for a registration that searches leave out. */
    static Optional<SearchRow> of(State state) {
        return Registrations.read(state)
                .filter(found -> found.state() != RegistrationState.CLOSED && !found.isArchived())
                .map(found -> of(SearchResult.of(found)));
    }

    /** From a query that starts with {@link #COLUMNS}. */
    static SearchRow read(ResultSet row) throws SQLException {
        List<String> values = new ArrayList<>(COLUMNS.size());
        for (int column = 1; column <= COLUMNS.size(); column++) {
            values.add(Objects.toString(row.getString(column), ""));
        }
        return new SearchRow(values);
    }

    /** For a statement that takes {@link #COLUMNS} and then the id. */
    List<@Nullable Object> arguments(long id) {
        List<@Nullable Object> arguments = new ArrayList<>(values.size() + 1);
        for (String value : values) {
            arguments.add(value.isEmpty() ? null : value);
        }
        arguments.add(id);
        return arguments;
    }

    /** Its {@link NameKey}s as one text. */
    String names() {
        return String.join(" ", values.subList(FIRST_KEY, FIRST_KEY + NameColumn.KEYS.size()));
    }

    boolean agrees(SearchRow other, List<String> columns) {
        return columns.stream()
                .mapToInt(COLUMNS::indexOf)
                .allMatch(at -> values.get(at).equals(other.values.get(at)));
    }

    private static SearchRow of(SearchResult result) {
        Registration registration = result.registration();
        List<String> values = new ArrayList<>(COLUMNS.size());
        for (SearchColumn column : SearchColumn.ALL) {
            values.add(SearchColumn.fold(column.field, result.get(column.field)));
        }
        for (SearchColumn column : SearchColumn.IDENTITIES) {
            String coded = SearchColumn.fold(column.field, result.coded().getOrDefault(column.field, ""));
            values.add(unless(values.get(SearchColumn.ALL.indexOf(column)), coded));
        }
        for (NameColumn column : NameColumn.ALL) {
            values.add(column.keyOf(registration));
        }
        String contactKey = values.get(FIRST_KEY + NameColumn.ALL.indexOf(NameColumn.CONTACTS));
        values.add(unless(NameKey.asText(contactKey), contactNames(registration)));
        values.add(UseNames.text(registration));
        values.add(PhoneKey.of(NameColumn.valuesOf(registration, Field.PHONES)));
        values.add(SearchColumn.fold(Field.EMAIL, result.get(Field.EMAIL)));
        for (SearchColumn column : FREE_IDENTITIES) {
            String plain = Fold.compact(Spellings.asItLooks(result.get(column.field)));
            values.add(unless(values.get(SearchColumn.ALL.indexOf(column)), plain));
        }
        return new SearchRow(values);
    }

    /** Each between spaces. */
    private static String contactNames(Registration registration) {
        StringBuilder text = new StringBuilder(" ");
        for (String name : NameColumn.CONTACTS.names(registration)) {
            text.append(Folding.WORDS.apply(name)).append(' ');
        }
        return text.toString();
    }

    /** Nothing is stored that another column says already. */
    private static String unless(String said, String value) {
        return value.equals(said) ? "" : value;
    }
}
