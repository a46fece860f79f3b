package org.openibrd.rescue;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Finds what looks like a hex ID or a message amid other text, even if it is too damaged to decode. */
final class IdsInText {
    private static final Pattern POSSIBLE_ID = Pattern.compile(
            "(?<!\\p{Alnum})(?:\\p{Alnum}{14,63}|#{12} #{11}|#{6} #{6} #{6} #{5}|#{5}[ -]#{5}[ -]#{5}(?:[ -]#{5}[ -]#{3})?)(?!\\p{Alnum})"
                    .replace("#", "\\p{XDigit}"));

    /** One ID and nothing else, perhaps with a digit too many, which must not be cut off to make it fit. */
    private static final Pattern ALONE = Pattern.compile("\\p{Alnum}++|(?:\\p{XDigit}[\\s-]*+){1,24}");

    private IdsInText() {}

    static List<String> in(String text) {
        if (ALONE.matcher(text.strip()).matches()) {
            return List.of();
        }
        return POSSIBLE_ID
                .matcher(text)
                .results()
                .map(match -> match.group().replaceAll("[ -]", "").toUpperCase(Locale.ROOT))
                .filter(word -> word.chars().anyMatch(Character::isLetter) && new Typos(word).resemblesId())
                .distinct()
                .toList();
    }
}
