package org.openibrd.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folded search term, in which {@code *} stands for any characters and {@code ?} for one. Nothing else is special.
 *
 * @param literals the text before, between and after the wildcards, so one more than there are wildcards
 */
record Wildcard(List<String> literals, String wildcards) {
    /** With the wildcards, this is all that LIKE treats specially. */
    static final String ESCAPE = " ESCAPE '!'";

    private static final Pattern WORD = Pattern.compile("[a-z0-9]+");

    /** Folds piece by piece, so that no transliteration can make or lose a wildcard. */
    static Wildcard of(String typed, Folding folding) {
        return new Wildcard(
                Arrays.stream(typed.split("[*?]", -1)).map(folding::apply).toList(), typed.replaceAll("[^*?]", ""));
    }

    static Wildcard containing(String folded) {
        return new Wildcard(List.of("", folded, ""), "**");
    }

    static Wildcard startingWith(String folded) {
        return new Wildcard(List.of(folded, ""), "*");
    }

    boolean isPlain() {
        return wildcards.isEmpty();
    }

    /** What every match starts with. Of a plain term, all of it. */
    String head() {
        return literals.getFirst();
    }

    /** The same term with anything before and after it. */
    Wildcard anywhere() {
        return new Wildcard(
                Stream.of(List.of(""), literals, List.of(""))
                        .flatMap(List::stream)
                        .toList(),
                "*" + wildcards + "*");
    }

    String like() {
        StringBuilder like = new StringBuilder();
        for (int i = 0; i < literals.size(); i++) {
            like.append(literals.get(i).replace("!", "!!").replace("%", "!%").replace("_", "!_"));
            if (i < wildcards.length()) {
                like.append(wildcards.charAt(i) == '*' ? '%' : '_');
            }
        }
        return like.toString();
    }

    /** Matches what {@link #like} does. Each star but the last takes the first place that fits, so none backtracks. */
    Pattern regex() {
        StringBuilder regex = new StringBuilder("(?:").append(Pattern.quote(head()));
        for (int i = 0; i < wildcards.length(); i++) {
            String star = i == wildcards.lastIndexOf('*') ? ")(?:.*" : ")(?>.*?";
            regex.append(wildcards.charAt(i) == '?' ? "." : star).append(Pattern.quote(literals.get(i + 1)));
        }
        return Pattern.compile(regex.append(')').toString());
    }

    /** For an index of words: the first that every match holds, in quotes, with a star if it may go on. */
    Optional<String> firstWord() {
        Matcher word = WORD.matcher(head());
        return word.find()
                ? Optional.of('"' + word.group() + '"' + (word.end() == head().length() && !isPlain() ? "*" : ""))
                : Optional.empty();
    }

    /** True if every match holds three known characters in a row, which is what an index of names needs. */
    boolean hasTrigram() {
        return literals.stream().anyMatch(text -> text.length() >= 3);
    }
}
