package org.openibrd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.text.Json;

/**
 * Turns criteria into conditions on {@code search_row}. An index only narrows; the test that decides is the same SQL on
 * both databases, which is why they give the same answers.
 */
record SearchSql(Dialect dialect, Actor actor) {
    /** As an expression, so that no planner walks the whole index of IDs in the hope of meeting a rare match early. */
    static final String SORTED_ID = "hex_id || ''";

    private static final List<String> HEX_ID = List.of(SearchColumn.HEX_ID.sql());
    private static final Pattern PHONE = Pattern.compile("\\+?[\\d ()./-]+");
    private static final Pattern START_OF_ID = Pattern.compile("[0-9a-f]{5,13}");
    /** Sorts after every folded character. */
    private static final String END = "\u007f";

    Clause where(List<Criterion> criteria) {
        List<Clause> clauses = new ArrayList<>();
        for (Criterion criterion : criteria) {
            switch (criterion) {
                case Criterion.Anything(String typed) -> clauses.add(anything(typed));
                case Criterion.Term term ->
                    SearchColumn.of(term.field())
                            .map(column -> term(column, term))
                            .or(() -> narrowing(term))
                            .ifPresent(clauses::add);
                case Criterion.Days days ->
                    SearchColumn.of(days.field())
                            .map(column -> range(column.sql(), days.from(), days.end()))
                            .ifPresent(clauses::add);
            }
        }
        Access.countries(actor)
                .ifPresent(own -> clauses.add(Clause.of(
                        "country IN (SELECT value FROM " + dialect.list() + ")",
                        Json.write(own.stream().map(String::valueOf).toList()))));
        return Clause.all(clauses);
    }

    static boolean usesTrigrams(Criterion criterion) {
        return criterion instanceof Criterion.Anything
                || (criterion instanceof Criterion.Term term
                        && !term.wildcard().trigrams().isEmpty()
                        && SearchColumn.of(term.field())
                                .filter(column -> column.index == SearchColumn.Index.TRIGRAM)
                                .isPresent());
    }

    /** Empty values come last either way, and no two rows tie, so pages never overlap. */
    static String orderBy(Criteria criteria) {
        String direction = criteria.descending ? " DESC" : "";
        if (criteria.order != SearchColumn.HEX_ID) {
            return " ORDER BY " + criteria.order.sql() + direction + " NULLS LAST, hex_id, id";
        }
        return " ORDER BY " + (criteria.all.isEmpty() ? "hex_id" : SORTED_ID) + direction + ", id" + direction;
    }

    private Clause term(SearchColumn column, Criterion.Term term) {
        Wildcard wildcard = term.wildcard();
        if (column.index == SearchColumn.Index.IDENTITY) {
            return identity(List.of(column.sql(), column.codedSql()), wildcard);
        }
        if (column == SearchColumn.HEX_ID) {
            return Beacon.decode(term.typed()).hexId().map(this::beacon).orElseGet(() -> identity(HEX_ID, wildcard));
        }
        List<Wildcard> pattern = List.of(term.isWords() ? wildcard.anywhere() : wildcard);
        Clause matches = column.index == SearchColumn.Index.TRIGRAM
                ? trigrammed(column.sql(), pattern)
                : like(column.sql(), pattern.getFirst());
        return term.isWords() ? matches.and(words(column.sql(), wildcard.head())) : matches;
    }

    /** Contacts' names and phones share a column each, which spares most rows from being read. */
    private Optional<Clause> narrowing(Criterion.Term term) {
        if (SearchIndex.CONTACTS.contains(term.field())) {
            return Optional.of(trigrammed(
                    SearchIndex.CONTACT_NAMES, List.of(term.wildcard().anywhere())));
        }
        // The column has no leading zeros, which a term with wildcards may ask for.
        return term.field().type() == FieldType.PHONE
                        && Wildcard.of(term.typed(), Folding.DIGITS).isPlain()
                ? Optional.of(trigrammed(SearchIndex.PHONES, List.of(term.wildcard())))
                : Optional.empty();
    }

    private Clause anything(String typed) {
        Optional<HexId> id = Beacon.decode(typed).hexId();
        if (id.isPresent()) {
            return beacon(id.get());
        }
        Wildcard identifier = Wildcard.of(typed, Folding.IDENTIFIER);
        List<Clause> ways = new ArrayList<>();
        ways.add(identity(
                identifier.isPlain() ? SearchColumn.IDENTITY_COLUMNS : TextIndex.IDENTITIES.columns, identifier));
        if (identifier.isPlain() && START_OF_ID.matcher(identifier.head()).matches()) {
            ways.add(identity(HEX_ID, Wildcard.startingWith(identifier.head())));
        }
        name(SearchColumn.VEHICLE_NAME.sql(), typed).ifPresent(ways::add);
        if (Access.sees(actor, Field.OWNER_NAME) && Access.sees(actor, Field.PRIMARY_NAME)) {
            name(SearchColumn.OWNER_NAME.sql(), typed).ifPresent(ways::add);
            name(SearchIndex.CONTACT_NAMES, typed).ifPresent(ways::add);
            if (PHONE.matcher(typed).matches()) {
                ways.addAll(phone(Folding.phone(typed)));
            }
        }
        return Clause.any(ways);
    }

    /** Every word, anywhere in the name and in any order. */
    private Optional<Clause> name(String column, String typed) {
        List<Wildcard> words = Arrays.stream(typed.split("[\\h,]+", -1))
                .map(word -> Wildcard.of(word, Folding.WORDS))
                .filter(word -> !word.like().isBlank())
                .map(Wildcard::anywhere)
                .toList();
        return words.isEmpty() ? Optional.empty() : Optional.of(trigrammed(column, words));
    }

    /** The last nine digits are the same with or without a country code. A shorter number may be stored without one. */
    private List<Clause> phone(String digits) {
        if (digits.length() < 5) {
            return List.of();
        }
        Stream<String> shorter = IntStream.of(7, 8)
                .filter(length -> length < digits.length())
                .mapToObj(length -> " " + last(digits, length) + " ");
        return Stream.concat(Stream.of(last(digits, 9)), shorter)
                .map(part -> trigrammed(SearchIndex.PHONES, List.of(Wildcard.containing(part))))
                .toList();
    }

    private static String last(String digits, int count) {
        return digits.substring(Math.max(0, digits.length() - count));
    }

    /** A 23-digit ID and its 15-digit cut find each other. */
    private Clause beacon(HexId id) {
        String digits = Folding.IDENTIFIER.apply(id.digits());
        return Clause.any(List.of(
                identity(HEX_ID, Wildcard.startingWith(digits)),
                identity(HEX_ID, Wildcard.of(id.cut().digits(), Folding.IDENTIFIER))));
    }

    /** The rows in which any of these columns matches. */
    private Clause identity(List<String> columns, Wildcard term) {
        List<Clause> tests =
                columns.stream().map(column -> ordered(column, term)).toList();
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
                : range(column, term.head(), term.head() + END).and(like(column, term));
    }

    private Clause trigrammed(String column, List<Wildcard> terms) {
        Clause exact = Clause.all(terms.stream().map(term -> like(column, term)).toList());
        String trigrams = terms.stream()
                .flatMap(term -> term.trigrams().stream())
                .map(trigram -> '"' + trigram.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(" AND "));
        // PostgreSQL takes the trigrams from LIKE by itself. A term too short to have any is found by a scan.
        if (dialect == Dialect.POSTGRESQL || trigrams.isEmpty()) {
            return exact;
        }
        Clause narrowed = column.equals(SearchIndex.PHONES)
                ? TextIndex.PHONES.matching(trigrams)
                : TextIndex.NAMES.matching(column + " : (" + trigrams + ")");
        return narrowed.and(exact);
    }

    private static Clause words(String column, String folded) {
        String spaced = column;
        for (String separator : Criterion.Term.BREAKS) {
            spaced = "replace(" + spaced + ", '" + separator + "', ' ')";
        }
        return like("(' ' || " + spaced + " || ' ')", Wildcard.containing(Criterion.Term.spaced(folded)));
    }

    private static Clause range(String column, String from, String before) {
        return Clause.of(column + " >= ? AND " + column + " < ?", from, before);
    }

    private static Clause like(String column, Wildcard term) {
        return Clause.of(column + " LIKE ?" + Wildcard.ESCAPE, term.like());
    }
}
