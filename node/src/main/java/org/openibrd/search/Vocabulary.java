package org.openibrd.search;

import static org.openibrd.search.WordQuery.everything;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openibrd.search.WordQuery.Prefix;
import org.openibrd.search.WordQuery.Word;

/**
 * Turns typed letters into the stored words that they can stand for. Each query finds every name that fits, and perhaps
 * others. It serves one search, and remembers what it has read, since each column of names asks the same.
 */
final class Vocabulary {
    /** Fewer letters than this are part of too many words to narrow a search. */
    private static final int SHORTEST_PIECE = 3;
    /** A scan of the rows is quicker than asking for more words than this. */
    private static final int MOST_WORDS = 2_000;

    private static final Pattern RUN = Pattern.compile("[a-z]+|[0-9]+");

    private final SearchRows rows;
    private final WordIndex index;
    private final Set<String> asked = new HashSet<>();
    private final Set<String> known = new HashSet<>();
    private final Map<Like, List<String>> matches = new HashMap<>();

    private record Like(String pattern, int shortest, int longest) {}

    Vocabulary(SearchRows rows) {
        this.rows = rows;
        this.index = new WordIndex(rows.database().dialect());
    }

    /** For the names that match the whole of a term. */
    WordQuery matching(Wildcard term) {
        return containing(" " + String.join("*", term.literals()) + " ");
    }

    /** For the names that hold this folded text, in which a star stands for anything. */
    WordQuery containing(String text) {
        return WordQuery.all(RUN.matcher(text)
                .results()
                .map(run -> piece(run.group(), isEdge(text, run.start() - 1, run), isEdge(text, run.end(), run)))
                .toList());
    }

    /** For the names with these letters from the start of a word, however the name divides them. */
    WordQuery fromWordStart(String letters) {
        if (letters.length() < SHORTEST_PIECE) {
            return everything();
        }
        List<WordQuery> ways = new ArrayList<>(List.of(new Prefix(letters)));
        for (String first : firstWords(letters)) {
            String rest = letters.substring(first.length());
            ways.add(new Word(first)
                    .and(rest.length() < SHORTEST_PIECE ? everything() : new Prefix(rest).or(anyFirstWord(rest))));
        }
        return WordQuery.any(ways);
    }

    /** For the names with these letters as one word, or as several in a row. */
    WordQuery wholeWords(String letters) {
        return near(letters, 0);
    }

    /**
     * As {@link #wholeWords}, with up to two mistakes. Of several words in a row, one mistake leaves the first or the last
     * whole, unless it swaps the letters where two meet.
     */
    WordQuery near(String letters, int mistakes) {
        List<WordQuery> ways = new ArrayList<>(List.of(oneWord(letters, mistakes)));
        for (String first : firstWords(letters)) {
            ways.add(new Word(first).and(beside(letters.substring(first.length()), mistakes)));
        }
        if (mistakes > 0) {
            for (String last : lastWords(letters)) {
                ways.add(new Word(last).and(beside(letters.substring(0, letters.length() - last.length()), mistakes)));
            }
            ways.add(swappedBetweenWords(letters));
        }
        return WordQuery.any(ways);
    }

    /** The rest of the letters are one word, or else they too start or end with a whole word. */
    private WordQuery beside(String rest, int mistakes) {
        return mistakes > 0 && rest.length() < SHORTEST_PIECE
                ? everything()
                : oneWord(rest, mistakes).or(anyFirstWord(rest)).or(WordQuery.anyOf(lastWords(rest)));
    }

    private WordQuery swappedBetweenWords(String letters) {
        List<List<String>> pairs = IntStream.range(1, letters.length())
                .mapToObj(at -> List.of(
                        letters.substring(0, at - 1) + letters.charAt(at),
                        letters.charAt(at - 1) + letters.substring(at + 1)))
                .toList();
        List<String> words = known(pairs.stream().flatMap(List::stream).toList());
        return WordQuery.any(pairs.stream()
                .filter(pair -> pair.stream().anyMatch(words::contains))
                .map(pair -> beside(pair.getFirst(), 0).and(beside(pair.getLast(), 0)))
                .toList());
    }

    private WordQuery oneWord(String letters, int mistakes) {
        List<String> words =
                new ArrayList<>(known(mistakes == 0 ? List.of(letters) : Misspelling.withOneMistake(letters)));
        if (mistakes > 1) {
            for (String piece : Misspelling.thirds(letters)) {
                like(new Like("%" + piece + "%", letters.length() - mistakes, letters.length() + mistakes)).stream()
                        .filter(word -> Misspelling.within(mistakes, letters, word))
                        .forEach(words::add);
            }
        }
        return WordQuery.anyOf(words);
    }

    /** True if a word must end here, beside the run. A key joins two numbers in a row, so a number may go on. */
    private static boolean isEdge(String text, int at, MatchResult run) {
        return at >= 0 && at < text.length() && text.charAt(at) != '*' && Character.isLetter(text.charAt(run.start()));
    }

    private WordQuery piece(String letters, boolean startsWord, boolean endsWord) {
        if (startsWord && endsWord) {
            return new Word(letters);
        }
        if (letters.length() < SHORTEST_PIECE) {
            return everything();
        }
        if (startsWord) {
            return new Prefix(letters);
        }
        List<String> words = like(new Like("%" + letters + (endsWord ? "" : "%"), 0, Integer.MAX_VALUE));
        return words.size() > MOST_WORDS ? everything() : WordQuery.anyOf(words);
    }

    private WordQuery anyFirstWord(String letters) {
        return WordQuery.anyOf(firstWords(letters));
    }

    /** The words with which the letters start, and after which they go on. */
    private List<String> firstWords(String letters) {
        return known(IntStream.range(1, letters.length())
                .mapToObj(end -> letters.substring(0, end))
                .toList());
    }

    private List<String> lastWords(String letters) {
        return known(IntStream.range(1, letters.length())
                .mapToObj(letters::substring)
                .toList());
    }

    private List<String> known(Collection<String> words) {
        List<String> unasked = words.stream().filter(asked::add).toList();
        if (!unasked.isEmpty()) {
            known.addAll(rows.query(handle -> index.known(handle, unasked)));
        }
        return words.stream().filter(known::contains).toList();
    }

    private List<String> like(Like like) {
        return matches.computeIfAbsent(
                like,
                key -> rows.query(
                        handle -> index.like(handle, like.pattern, like.shortest, like.longest, MOST_WORDS + 1)));
    }
}
