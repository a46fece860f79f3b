package org.openibrd.web.decode;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openibrd.text.Language;

/** Translates the codec's English, by the phrases of {@code words/codec.properties}. Any other text stays as it is. */
final class CodecWords {
    private static final String PLACE = "\\{\\d}";

    /** The parts are the text around the places, of which a whole phrase has none. */
    private record Phrase(String key, List<String> parts, Pattern pattern) {
        static Phrase of(String key, String english) {
            List<String> parts = List.of(english.split(PLACE, -1));
            return new Phrase(
                    key,
                    parts,
                    Pattern.compile(parts.stream().map(Pattern::quote).collect(Collectors.joining("(.+?)"))));
        }

        /** Whole phrases come first, and bare lists last. Between them, more places take in more of a sentence. */
        int rank() {
            boolean hasWords = String.join("", parts).chars().anyMatch(Character::isLetter);
            return parts.size() == 1 ? Integer.MIN_VALUE : hasWords ? -parts.size() : 0;
        }

        int length() {
            return String.join("", parts).length();
        }
    }

    private static final List<Phrase> PHRASES = phrases();

    private CodecWords() {}

    static String say(Language language, String english) {
        if (language == Language.EN) {
            return english;
        }
        for (Phrase phrase : PHRASES) {
            Matcher match = phrase.pattern.matcher(english);
            if (match.matches()) {
                Stream<String> places =
                        IntStream.rangeClosed(1, match.groupCount()).mapToObj(match::group);
                return language.say(
                        "codec." + phrase.key,
                        places.map(place -> say(language, place)).toArray());
            }
        }
        return english;
    }

    private static List<Phrase> phrases() {
        ResourceBundle english = ResourceBundle.getBundle("words.codec", Locale.ROOT);
        return english.keySet().stream()
                .map(key -> Phrase.of(key, english.getString(key)))
                .sorted(Comparator.comparingInt(Phrase::rank)
                        .thenComparingInt(phrase -> -phrase.length())
                        .thenComparing(Phrase::key))
                .toList();
    }
}
