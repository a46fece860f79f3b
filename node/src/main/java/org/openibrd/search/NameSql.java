package org.openibrd.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;

/**
 * The conditions on one column of names.
 *
 * @param indexed as in {@link SearchSql}. A row that an upgrade has not reached has no key, and matches by its text alone
 */
record NameSql(Dialect dialect, Vocabulary vocabulary, boolean indexed, NameColumn column) {
    /** More words than a name has are matched only as they were typed, which bounds the size of the SQL. */
    static final int MOST_WORDS = 8;

    /** A test, and the words that a name must have to pass it. */
    private record Test(Clause clause, WordQuery words) {
        static Test all(List<Test> tests) {
            return new Test(
                    Clause.all(tests.stream().map(Test::clause).toList()),
                    WordQuery.all(tests.stream().map(Test::words).toList()));
        }

        static Test any(List<Test> tests) {
            return new Test(
                    Clause.either(tests.stream().map(Test::clause).toList()),
                    WordQuery.any(tests.stream().map(Test::words).toList()));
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
        Clause asTyped = Clause.words(column.textSql(), term.wildcard().head());
        Typed typed = new Typed(term.typed());
        if (!Typed.isPlainWord(typed.text())) {
            return narrowed(new Test(asTyped, WordQuery.everything()));
        }
        Test spelt = phrase(typed.text(), NameKey::wholeWords);
        Clause whole = narrowed(new Test(Clause.either(List.of(spelt.clause, asTyped)), spelt.words));
        return withoutPrefix(typed)
                .map(rest -> Clause.any(List.of(whole, narrowed(rest)), indexed))
                .orElse(whole);
    }

    /** For {@link NameColumn#USES}: one of these fields has the whole of this folded identity. */
    Clause identity(List<Field> fields, String folded) {
        return narrowed(new Test(
                Clause.either(fields.stream()
                        .map(field ->
                                Clause.like(column.textSql(), Wildcard.containing(UseNames.identity(field, folded))))
                        .toList()),
                WordQuery.all(NameKey.words(folded).stream()
                        .<WordQuery>map(WordQuery.Word::new)
                        .toList())));
    }

    Clause matching(Wildcard term) {
        return narrowed(wildcard(term));
    }

    /** "My" and "Miss" may be part of a name, so the rest must match more closely than a word usually does. */
    private Optional<Test> withoutPrefix(Typed typed) {
        return typed.withoutPrefix(column)
                .filter(rest -> rest.words().size() <= MOST_WORDS)
                .map(rest -> column.namesVessels()
                        ? vessel(rest.text())
                        : Test.all(rest.words().stream()
                                .map(word ->
                                        phrase(word, word.length() > 2 ? NameKey::wholeWords : NameKey::fromWordStart))
                                .toList()));
    }

    /** The stored name may have a prefix of its own. */
    private Test vessel(String name) {
        return Test.any(List.of(phrase(name, NameKey::firstWords), phrase(name, NameKey::afterVesselPrefix)));
    }

    private Test wildcard(Wildcard term) {
        return new Test(Clause.like(column.textSql(), term), vocabulary.matching(term));
    }

    /** A word alone is not tried in its short form: nobody who types only "ten" wants every name with 10 in it. */
    private Test word(String word, boolean amongOthers) {
        List<Test> ways = new ArrayList<>();
        ways.add(wildcard(Wildcard.containing(Folding.WORDS.apply(word))));
        for (String letters : Typed.spellings(word)) {
            ways.add(new Test(key(NameKey.fromWordStart(letters)), vocabulary.fromWordStart(letters)));
            if (letters.length() > 3) {
                ways.add(new Test(key(NameKey.insideWord(letters)), vocabulary.containing(letters)));
            }
        }
        if (amongOthers) {
            Typed.shortForms(word)
                    .forEach(letters ->
                            ways.add(new Test(key(NameKey.wholeWords(letters)), vocabulary.wholeWords(letters))));
        }
        return Test.any(ways);
    }

    /** The pattern must match from the start of a word. */
    private Test phrase(String text, UnaryOperator<String> pattern) {
        return Test.any(Stream.concat(
                        Typed.spellings(text).stream(),
                        Typed.shortForms(text).stream().filter(letters -> letters.length() >= 3))
                .map(letters -> new Test(key(pattern.apply(letters)), vocabulary.fromWordStart(letters)))
                .toList());
    }

    private Clause key(String pattern) {
        return switch (dialect) {
            case SQLITE -> Clause.of(NameKey.unbroken(column.key) + " GLOB ?", "*" + pattern + "*");
            case POSTGRESQL -> Clause.of(NameKey.unbroken(column.key) + " ~ ?", pattern);
        };
    }

    /** A test that no word narrows is made by a scan. */
    private Clause narrowed(Test test) {
        if (!indexed || test.words.equals(WordQuery.everything())) {
            return column == NameColumn.USES ? WordIndex.HAS_USES.and(test.clause) : test.clause;
        }
        WordIndex index = new WordIndex(dialect);
        List<Clause> parts = test.words.split().stream()
                .map(words -> index.matching(column, words))
                .toList();
        return (parts.size() == 1 ? parts.getFirst() : Clause.any(parts)).and(test.clause);
    }
}
