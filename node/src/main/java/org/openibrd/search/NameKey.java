package org.openibrd.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * A name as it is indexed: each of its spellings, with only letters and digits, a capital where a word starts, and a dot
 * between words. Eva Van Kirk is {@code " Eva.Van.Kirk "}. The databases divide it into words at the dots.
 *
 * <p>The patterns made here are for a key {@link #unbroken without its dots}. In {@code " EvaVanKirk "}, {@code vankirk}
 * starts a word and {@code avan} does not. They mean the same as a regular expression and inside SQLite's GLOB.
 */
final class NameKey {
    static final char BREAK = '.';

    /** PostgreSQL refuses a word of 2,000 letters, so what is longer than any real word is cut up. */
    private static final int LONGEST_WORD = 500;

    /** Each short form, and then the words that it stands for. */
    private static final String ABBREVIATIONS = """
            st saint sankt, ste sainte, sta santa, mt mount, ft fort
            ltd limited, ltda limitada, ltee limitee, inc incorporated, corp corporation, co company, cie compagnie
            cia compania companhia, pty proprietary, pvt pte private, bros brothers, intl international
            assn assoc association, dept department, govt government, univ university, jr jnr junior, sr snr senior
            ag aktiengesellschaft, ab aktiebolag, oy osakeyhtio""";

    private static final Map<String, String> SHORT_FORMS = shortForms();

    private NameKey() {}

    static String of(List<String> names) {
        Set<String> spellings = new LinkedHashSet<>();
        for (String name : names) {
            for (String spelling : Spellings.of(name)) {
                List<String> words = words(spelling);
                spellings.add(joined(words));
                if (spelling.indexOf('&') >= 0 || !Collections.disjoint(SHORT_FORMS.keySet(), words)) {
                    spellings.add(joined(shortened(spelling)));
                }
            }
        }
        return " " + String.join(" ", spellings) + " ";
    }

    /** In SQL, a column of keys without its dots. */
    static String unbroken(String column) {
        return "replace(" + column + ", '" + BREAK + "', '')";
    }

    /** The key's words as folded text. For plain names, that is the text that the key was made from. */
    static String asText(String key) {
        return key.toLowerCase(Locale.ROOT).replace(BREAK, ' ');
    }

    /** {@link #asText} in SQL. */
    static String asTextSql(String column) {
        return "replace(lower(" + column + "), '" + BREAK + "', ' ')";
    }

    /** How many letters and digits the key's first spelling has. */
    static int firstLength(String key) {
        return (int) key.chars()
                .skip(1)
                .takeWhile(letter -> letter != ' ')
                .filter(letter -> letter != BREAK)
                .count();
    }

    /** The runs of letters, and of digits, in a spelling or a key, which are ASCII. A capital starts a run. */
    static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        String lower = text.toLowerCase(Locale.ROOT);
        for (int start = 0, end = 1; start < text.length(); start = end++) {
            char first = lower.charAt(start);
            if (isDigit(first)) {
                end = endOfRun(text, end, '0', '9');
                words.add(lower.substring(start, end));
            } else if (first >= 'a' && first <= 'z') {
                end = endOfRun(text, end, 'a', 'z');
                words.add(lower.substring(start, end));
            }
        }
        return words;
    }

    /** The words of a spelling, with one form for those that have several: II and Two are 2, Saint is St, and Limited is Ltd. */
    static List<String> shortened(String spelling) {
        return words(spelling.replace("&", " and ")).stream()
                .map(word -> SHORT_FORMS.getOrDefault(word, word))
                .toList();
    }

    /** Matches these letters inside one word. */
    static String insideWord(String letters) {
        return eitherCase(letters.charAt(0)) + letters.substring(1);
    }

    /** Matches these letters from the start of a word, however the name divides them. A number must be whole. */
    static String fromWordStart(String letters) {
        char first = letters.charAt(0);
        StringBuilder pattern = new StringBuilder(isDigit(first) ? "[^0-9]" : "");
        pattern.append(Character.toUpperCase(first));
        letters.chars().skip(1).forEach(letter -> pattern.append(eitherCase((char) letter)));
        return pattern + (endsInDigit(letters) ? "[^0-9]" : "");
    }

    /** As {@link #fromWordStart}, and up to the end of a word. */
    static String wholeWords(String letters) {
        return fromWordStart(letters) + (endsInDigit(letters) ? "" : "[^a-z]");
    }

    /** As {@link #wholeWords}, at the start of the name. */
    static String firstWords(String letters) {
        return " " + wholeWords(letters).replaceFirst("^\\[\\^0-9]", "");
    }

    /** As {@link #firstWords}, after SV, M/Y or the like. */
    static String afterVesselPrefix(String letters) {
        return " [SMFR][vVyY]" + firstWords(letters).substring(1);
    }

    private static boolean endsInDigit(CharSequence letters) {
        return isDigit(letters.charAt(letters.length() - 1));
    }

    private static String eitherCase(char letter) {
        return "[" + letter + Character.toUpperCase(letter) + "]";
    }

    private static boolean isDigit(char ascii) {
        return ascii >= '0' && ascii <= '9';
    }

    private static int endOfRun(String text, int from, char lowest, char highest) {
        int end = from;
        while (end < text.length() && text.charAt(end) >= lowest && text.charAt(end) <= highest) {
            end++;
        }
        return end;
    }

    private static String joined(List<String> words) {
        StringBuilder joined = new StringBuilder();
        for (String word : words) {
            // Two numbers in a row are one word.
            if (!joined.isEmpty() && !(endsInDigit(joined) && isDigit(word.charAt(0)))) {
                joined.append(BREAK);
            }
            for (int from = 0; from < word.length(); from += LONGEST_WORD) {
                joined.append(from > 0 ? " " : "")
                        .append(Character.toUpperCase(word.charAt(from)))
                        .append(word, from + 1, Math.min(word.length(), from + LONGEST_WORD));
            }
        }
        return joined.toString();
    }

    private static Map<String, String> shortForms() {
        Map<String, String> forms = new HashMap<>();
        for (String line : ABBREVIATIONS.split("[,\n] *", -1)) {
            List<String> words = List.of(line.split(" ", -1));
            words.stream().skip(1).forEach(word -> forms.put(word, words.getFirst()));
        }
        List<String> roman = List.of("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix");
        for (int number = 1; number < 40; number++) {
            forms.put("x".repeat(number / 10) + roman.get(number % 10), Integer.toString(number));
        }
        List<String> english = List.of("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten");
        english.forEach(word -> forms.put(word, Integer.toString(english.indexOf(word) + 1)));
        return Map.copyOf(forms);
    }
}
