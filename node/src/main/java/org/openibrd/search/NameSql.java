package org.openibrd.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.db.Dialect;

/**
 * The conditions on one column of names.
 *
 * @param indexed false while some rows lack their keys. Then every row is tested, and those rows match by their text alone
 */
record NameSql(Dialect dialect, boolean indexed, NameColumn column) {
    /** More words than a name has are matched only as they were typed, which bounds the size of the SQL. */
    static final int MOST_WORDS = 8;

    /** A test, and for each of its words the pieces of which a match holds at least one set. */
    private record Test(Clause clause, List<List<Pieces>> words) {
        static Test all(List<Test> tests) {
            return new Test(
                    Clause.all(tests.stream().map(Test::clause).toList()),
                    tests.stream().flatMap(test -> test.words.stream()).toList());
        }
    }

    /** For the one box: every word, anywhere in the name and in any order. Each way may use the index by itself. */
    List<Clause> everyWord(Typed typed) {
        List<String> words = typed.words();
        if (words.isEmpty()) {
            return List.of();
        }
        Test asTyped = Test.all(words.stream()
                .map(word -> words.size() > MOST_WORDS || !Typed.isPlainWord(word)
                        ? wildcard(Wildcard.of(word, Folding.WORDS).anywhere())
                        : word(word, words.size() > 1))
                .toList());
        return Stream.concat(Stream.of(asTyped), withoutPrefix(typed).stream())
                .map(this::narrowed)
                .toList();
    }

    /** For a field: a term with wildcards must match the whole name, and one without must be whole words. */
    Clause term(Criterion.Term term) {
        if (!term.isWords()) {
            return matching(term.wildcard());
        }
        Clause asTyped = Clause.words(column.text, term.wildcard().head());
        Typed typed = new Typed(term.typed());
        if (!Typed.isPlainWord(typed.text())) {
            return asTyped;
        }
        Test spelt = phrase(typed.text(), NameKey::wholeWords);
        Clause whole = narrowed(new Test(Clause.either(List.of(spelt.clause, asTyped)), spelt.words));
        return withoutPrefix(typed)
                .map(rest -> Clause.any(List.of(whole, narrowed(rest))))
                .orElse(whole);
    }

    Clause matching(Wildcard term) {
        return narrowed(wildcard(term));
    }

    /**
     * What follows FROM, up to the end of WHERE, for the rows whose keys may hold one set of pieces of each word. Every set
     * must narrow.
     */
    Clause holding(List<List<Pieces>> words) {
        return switch (dialect) {
            case SQLITE -> TextIndex.NAMES.joined(trigrams(words));
            case POSTGRESQL -> index(words).within("search_row WHERE ", "");
        };
    }

    /** "My" and "Miss" may be part of a name, so the rest must match more closely than a word usually does. */
    private Optional<Test> withoutPrefix(Typed typed) {
        return typed.withoutPrefix(column)
                .filter(rest -> rest.words().size() <= MOST_WORDS)
                .map(rest -> column == NameColumn.VESSEL
                        ? vessel(rest.text())
                        : Test.all(rest.words().stream()
                                .map(word ->
                                        phrase(word, word.length() > 2 ? NameKey::wholeWords : NameKey::fromWordStart))
                                .toList()));
    }

    /** The stored name may have a prefix of its own. */
    private Test vessel(String name) {
        Test bare = phrase(name, NameKey::firstWords);
        return new Test(
                Clause.either(List.of(bare.clause, phrase(name, NameKey::afterVesselPrefix).clause)), bare.words);
    }

    private Test wildcard(Wildcard term) {
        return new Test(Clause.like(column.text, term), List.of(List.of(Pieces.of(term))));
    }

    /** A word alone is not tried in its short form: nobody who types only "ten" wants every name with 10 in it. */
    private Test word(String word, boolean amongOthers) {
        List<Clause> ways = new ArrayList<>();
        ways.add(Clause.like(column.text, Wildcard.containing(Folding.WORDS.apply(word))));
        List<String> spellings = Typed.spellings(word);
        for (String letters : spellings) {
            ways.add(key(NameKey.fromWordStart(letters)));
            if (letters.length() > 3) {
                ways.add(key(NameKey.insideWord(letters)));
            }
        }
        List<String> shortForms = amongOthers ? Typed.shortForms(word) : List.of();
        shortForms.forEach(letters -> ways.add(key(NameKey.wholeWords(letters))));
        return new Test(Clause.either(ways), List.of(pieces(spellings, shortForms)));
    }

    private Test phrase(String text, UnaryOperator<String> pattern) {
        List<String> spellings = Typed.spellings(text);
        List<String> shortForms = Typed.shortForms(text).stream()
                .filter(letters -> letters.length() >= 3)
                .toList();
        return new Test(
                Clause.either(Stream.concat(spellings.stream(), shortForms.stream())
                        .map(letters -> key(pattern.apply(letters)))
                        .toList()),
                List.of(pieces(spellings, shortForms)));
    }

    private static List<Pieces> pieces(List<String> spellings, List<String> shortForms) {
        return Stream.concat(spellings.stream(), shortForms.stream())
                .map(Pieces::of)
                .toList();
    }

    private Clause key(String pattern) {
        return switch (dialect) {
            case SQLITE -> Clause.of(column.key + " GLOB ?", "*" + pattern + "*");
            // As an expression, so that the planner does not try to take trigrams from it.
            case POSTGRESQL -> Clause.of("(" + column.key + " || '') ~ ?", pattern);
        };
    }

    /** A test without three letters in a row is made by a scan. */
    private Clause narrowed(Test test) {
        List<List<Pieces>> words = test.words.stream()
                .filter(ways -> ways.stream().allMatch(Pieces::narrows))
                .toList();
        return indexed && !words.isEmpty() ? index(words).and(test.clause) : test.clause;
    }

    private Clause index(List<List<Pieces>> words) {
        return switch (dialect) {
            case SQLITE -> TextIndex.NAMES.matching(trigrams(words));
            case POSTGRESQL -> SearchSql.IN_TRIGRAM_INDEX.and(likes(words));
        };
    }

    private String trigrams(List<List<Pieces>> words) {
        return words.stream()
                .map(ways -> ways.stream().map(Pieces::trigrams).collect(Collectors.joining(" OR ", "(", ")")))
                .collect(Collectors.joining(" AND ", column.key + " : (", ")"));
    }

    private Clause likes(List<List<Pieces>> words) {
        return Clause.all(words.stream()
                .map(ways -> Clause.either(ways.stream().map(this::like).toList()))
                .toList());
    }

    private Clause like(Pieces pieces) {
        return Clause.all(pieces.all().stream()
                .map(piece -> Clause.of(column.key + " ILIKE ?", "%" + piece + "%"))
                .toList());
    }
}
