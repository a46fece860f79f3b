package org.openibrd.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.db.Dialect;

/** Which words a name must have, as a question for the {@link WordIndex}. A word has only a to z, or only digits. */
sealed interface WordQuery {
    /** Both databases look at each word of a query for each row that they find, so a query is kept to about this many. */
    int MOST_WORDS = 100;

    record Word(String text) implements WordQuery {}

    record Prefix(String text) implements WordQuery {}

    record All(List<WordQuery> parts) implements WordQuery {}

    record Any(List<WordQuery> parts) implements WordQuery {}

    static WordQuery everything() {
        return new All(List.of());
    }

    static WordQuery nothing() {
        return new Any(List.of());
    }

    /** Parts with too many words are left out if another part narrows the search. */
    static WordQuery all(List<WordQuery> parts) {
        if (parts.contains(nothing())) {
            return nothing();
        }
        List<WordQuery> kept = new ArrayList<>(parts.stream()
                .filter(part -> !part.equals(everything()))
                .distinct()
                .sorted(Comparator.comparingInt(WordQuery::size))
                .toList());
        while (kept.size() > 1 && kept.getLast().size() > MOST_WORDS) {
            kept.removeLast();
        }
        return kept.size() == 1 ? kept.getFirst() : new All(kept);
    }

    static WordQuery any(List<WordQuery> parts) {
        if (parts.contains(everything())) {
            return everything();
        }
        Set<WordQuery> flat = new LinkedHashSet<>();
        parts.forEach(part -> flat.addAll(part instanceof Any(List<WordQuery> inner) ? inner : List.of(part)));
        return flat.size() == 1 ? flat.iterator().next() : new Any(List.copyOf(flat));
    }

    static WordQuery anyOf(Collection<String> words) {
        return any(words.stream().<WordQuery>map(Word::new).toList());
    }

    default WordQuery and(WordQuery other) {
        return all(List.of(this, other));
    }

    default WordQuery or(WordQuery other) {
        return any(List.of(this, other));
    }

    /** Shorter queries that together find the same names. {@link #nothing} has none. */
    default List<WordQuery> split() {
        if (!(this instanceof Any(List<WordQuery> parts))) {
            return List.of(this);
        }
        List<WordQuery> shorter = new ArrayList<>();
        for (int from = 0; from < parts.size(); from += MOST_WORDS) {
            shorter.add(any(parts.subList(from, Math.min(parts.size(), from + MOST_WORDS))));
        }
        return shorter;
    }

    /** In FTS5's language, or as a tsquery. Neither can say {@link #everything} or {@link #nothing}. */
    default String text(Dialect dialect) {
        boolean fts5 = dialect == Dialect.SQLITE;
        return switch (this) {
            case Word(String word) -> word;
            case Prefix(String start) -> start + (fts5 ? "*" : ":*");
            case All(List<WordQuery> parts) -> join(parts, fts5 ? " AND " : " & ", dialect);
            case Any(List<WordQuery> parts) -> join(parts, fts5 ? " OR " : " | ", dialect);
        };
    }

    private int size() {
        return switch (this) {
            case All(List<WordQuery> parts) ->
                parts.stream().mapToInt(WordQuery::size).sum();
            case Any(List<WordQuery> parts) ->
                parts.stream().mapToInt(WordQuery::size).sum();
            default -> 1;
        };
    }

    private static String join(List<WordQuery> parts, String operator, Dialect dialect) {
        return parts.stream().map(part -> part.text(dialect)).collect(Collectors.joining(operator, "(", ")"));
    }
}
