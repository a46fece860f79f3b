package org.openibrd.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.ObjectQueries;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Json;

/**
 * Turns criteria into conditions on {@code search_row}. An index only narrows; the test that decides is the same on
 * both databases, which is why they give the same answers.
 *
 * @param indexed false for the conditions that test the rows one by one, and use no index of text
 * @param tail the condition on the rows that must be tested so, if there may be any
 */
record SearchSql(Dialect dialect, Vocabulary vocabulary, Actor actor, boolean indexed, Optional<Clause> tail) {
    /** PostgreSQL uses its indexes of names and phones only for a query that says this. */
    static final Clause REBUILT = Clause.of(NameColumn.OWNER.key + " IS NOT NULL");

    /** As the index of aliases divides them. */
    private static final Pattern TOKEN = Pattern.compile("[a-z0-9@._+-]+");

    private static final Pattern START_OF_ID = Pattern.compile("[0-9a-f]{5,13}");
    /** Sorts after every folded character. */
    private static final String END = "\u007f";

    /** For a search that starts now. */
    static SearchSql of(SearchRows rows, Actor actor) {
        Tail tail = Tail.of(rows.database());
        return of(rows, actor, tail.isEmpty() ? Optional.empty() : Optional.of(tail.rows()));
    }

    /** For one statement that seeks only identities. It needs no list of words, so PostgreSQL has no tail for it. */
    static SearchSql forIdentities(SearchRows rows, Actor actor) {
        boolean sqlite = rows.database().dialect() == Dialect.SQLITE;
        return of(rows, actor, sqlite ? Optional.of(Clause.of("id > " + Tail.AFTER)) : Optional.empty());
    }

    private static SearchSql of(SearchRows rows, Actor actor, Optional<Clause> tail) {
        return new SearchSql(rows.database().dialect(), new Vocabulary(rows), actor, true, tail);
    }

    /** The same conditions without the indexes of text. */
    SearchSql scanning() {
        return new SearchSql(dialect, vocabulary, actor, false, Optional.empty());
    }

    Clause where(List<Criterion> criteria) {
        List<Clause> clauses = new ArrayList<>();
        criteria.forEach(criterion -> withTail(criterion).ifPresent(clauses::add));
        Access.countries(actor)
                .ifPresent(own -> clauses.add(Clause.of(
                        "country IN (SELECT value FROM " + dialect.list() + ")",
                        Json.write(own.stream().map(String::valueOf).toList()))));
        return Clause.all(clauses);
    }

    private Optional<Clause> withTail(Criterion criterion) {
        return condition(criterion)
                .map(byIndex -> tail.flatMap(rows -> scanning()
                                .condition(criterion)
                                .filter(byScan -> !byScan.equals(byIndex))
                                .map(byScan -> Clause.any(List.of(byIndex, rows.and(byScan)))))
                        .orElse(byIndex));
    }

    /** Empty if only a registration itself can answer it. */
    private Optional<Clause> condition(Criterion criterion) {
        return switch (criterion) {
            case Criterion.Anything(String typed) -> Optional.of(anything(new Typed(typed)));
            case Criterion.Term term ->
                SearchColumn.of(term.field()).map(column -> term(column, term)).or(() -> narrowing(term));
            case Criterion.Days days ->
                SearchColumn.of(days.field()).map(column -> range(column.sql(), days.from(), days.end()));
        };
    }

    private Clause any(List<Clause> ways) {
        return Clause.any(ways, indexed);
    }

    private NameSql names(NameColumn column) {
        return new NameSql(dialect, vocabulary, indexed, column);
    }

    static boolean seeksNames(Criterion criterion) {
        return criterion instanceof Criterion.Anything
                || (criterion instanceof Criterion.Term term
                        && term.wildcard().hasTrigram()
                        && SearchColumn.of(term.field())
                                .filter(column -> column.index == SearchColumn.Index.NAME)
                                .isPresent());
    }

    /** Empty values come last either way, and no two rows tie, so pages never overlap. */
    static String orderBy(Criteria criteria) {
        String direction = criteria.descending ? " DESC" : "";
        if (criteria.order != SearchColumn.HEX_ID) {
            return " ORDER BY " + criteria.order.sql() + direction + " NULLS LAST, hex_id, id";
        }
        return " ORDER BY hex_id" + direction + ", id" + direction;
    }

    private Clause term(SearchColumn column, Criterion.Term term) {
        Wildcard wildcard = term.wildcard();
        if (column.index == SearchColumn.Index.IDENTITY) {
            return wildcard.isPlain()
                    ? any(identities(List.of(column), new Typed(term.typed())))
                    : identity(List.of(column.sql(), column.codedSql()), wildcard);
        }
        if (column == SearchColumn.HEX_ID) {
            return Beacon.decode(term.typed()).hexId().map(this::beacon).orElseGet(() -> hexId(wildcard));
        }
        if (column == SearchColumn.VEHICLE_NAME && term.isWords() && NameColumn.USES.isVisibleTo(actor)) {
            return any(List.of(
                    names(NameColumn.VESSEL).term(term), names(NameColumn.USES).term(term)));
        }
        return NameColumn.of(column.field)
                .map(name -> names(name).term(term))
                .orElseGet(() -> term.isWords()
                        ? Clause.words(column.sql(), wildcard.head())
                        : Clause.like(column.sql(), wildcard));
    }

    /** Contacts' names and phones share a column each, which spares most rows from being read. */
    private Optional<Clause> narrowing(Criterion.Term term) {
        if (NameColumn.CONTACTS.fields.contains(term.field())) {
            return Optional.of(
                    names(NameColumn.CONTACTS).matching(term.wildcard().anywhere()));
        }
        // The column has no leading zeros, which a term with wildcards may ask for.
        return term.phoneForms().isEmpty()
                ? Optional.empty()
                : Optional.of(any(term.phoneForms().stream().map(this::phone).toList()));
    }

    private Clause anything(Typed typed) {
        Optional<HexId> id = Beacon.decode(typed.text()).hexId();
        if (id.isPresent()) {
            return beacon(id.get());
        }
        List<Clause> ways = new ArrayList<>();
        if (Typed.hasWildcard(typed.text())) {
            Wildcard term = Wildcard.of(typed.text(), Folding.IDENTIFIER);
            ways.add(hexId(term));
            ways.add(identity(SearchColumn.IDENTITY_COLUMNS, term));
        } else {
            ways.addAll(identities(SearchColumn.IDENTITIES, typed));
            String start = Folding.IDENTIFIER.apply(typed.text());
            if (START_OF_ID.matcher(start).matches()) {
                ways.add(hexId(Wildcard.startingWith(start)));
            }
        }
        NameColumn.visibleTo(actor).forEach(column -> ways.addAll(names(column).everyWord(typed)));
        if (Access.sees(actor, Field.PHONE1) && Access.sees(actor, Field.PRIMARY_PHONE1)) {
            TypedPhone.of(typed).ifPresent(number -> number.parts().forEach(part -> ways.add(phone(part))));
        }
        if (Access.sees(actor, Field.EMAIL)) {
            typed.email().ifPresent(address -> ways.add(alias(SearchRow.EMAIL, address)));
        }
        return any(ways);
    }

    /** The ways in which one of these identities can be the whole of what was typed. */
    private List<Clause> identities(List<SearchColumn> identities, Typed typed) {
        List<String> columns = identities.stream()
                .flatMap(column -> Stream.of(column.sql(), column.codedSql()))
                .toList();
        List<Clause> ways = new ArrayList<>();
        for (String form : typed.identifiers()) {
            ways.add(identity(columns, new Wildcard(List.of(form), "")));
            identities.stream()
                    .filter(SearchRow.FREE_IDENTITIES::contains)
                    .forEach(column -> ways.add(alias(column.plainSql(), form)));
            if (NameColumn.USES.isVisibleTo(actor)) {
                ways.add(names(NameColumn.USES)
                        .identity(
                                identities.stream().map(column -> column.field).toList(), form));
            }
        }
        return ways;
    }

    private Clause alias(String column, String value) {
        Clause equal = Clause.of(column + " = ?", value);
        Matcher token = TOKEN.matcher(value);
        if (indexed && dialect == Dialect.SQLITE && token.find()) {
            return TextIndex.ALIASES.matching('"' + token.group() + '"').and(equal);
        }
        return indexed && dialect == Dialect.POSTGRESQL && column.equals(SearchRow.EMAIL)
                ? Clause.of("hashtext(email) = hashtext(?)", value).and(equal)
                : equal;
    }

    private Clause phone(String digits) {
        Clause exact = Clause.like(NameKey.unbroken(SearchRow.PHONES), Wildcard.containing(digits));
        WordQuery groups = PhoneKey.containing(digits);
        if (!indexed || groups.equals(WordQuery.everything())) {
            return exact;
        }
        return switch (dialect) {
            case POSTGRESQL ->
                REBUILT.and(WordIndex.hasWords(SearchRow.PHONES, groups)).and(exact);
            case SQLITE -> TextIndex.PHONES.matching(groups.text(dialect)).and(exact);
        };
    }

    /** The ledger's index of keys finds the IDs that start alike. */
    private Clause hexId(Wildcard term) {
        Clause test = ordered(SearchColumn.HEX_ID.sql(), term);
        if (!indexed || term.head().isEmpty()) {
            return test;
        }
        String start = term.head().toUpperCase(Locale.ROOT);
        return Clause.of("id IN (" + ObjectQueries.IDS_BY_KEY + ")", Registrations.TYPE, start, start + END)
                .and(test);
    }

    /** A 23-digit ID and its 15-digit cut find each other. */
    private Clause beacon(HexId id) {
        String digits = Folding.IDENTIFIER.apply(id.digits());
        return any(List.of(
                hexId(Wildcard.startingWith(digits)), hexId(Wildcard.of(id.cut().digits(), Folding.IDENTIFIER))));
    }

    /** The rows in which any of these columns matches. */
    private Clause identity(List<String> columns, Wildcard term) {
        List<Clause> tests =
                columns.stream().map(column -> ordered(column, term)).toList();
        if (!indexed) {
            return Clause.either(tests);
        }
        return switch (dialect) {
            case POSTGRESQL -> Clause.any(tests);
            case SQLITE ->
                term.firstWord()
                        .map(word -> TextIndex.IDENTITIES.matching(word).and(Clause.either(tests)))
                        .orElseGet(() -> Clause.either(tests));
        };
    }

    private static Clause ordered(String column, Wildcard term) {
        return term.isPlain()
                ? Clause.of(column + " = ?", term.head())
                : range(column, term.head(), term.head() + END).and(Clause.like(column, term));
    }

    private static Clause range(String column, String from, String before) {
        return Clause.of(column + " >= ? AND " + column + " < ?", from, before);
    }
}
