package org.openibrd.registry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.openibrd.text.Fold;

/** How alike two names of people or companies are, the most alike first. Case, accents and script do not count. */
enum NameLikeness {
    /** The same words, in any order. */
    EQUAL,
    /** A typing mistake, an initial, a title, or one name more. */
    VARIANT,
    /** As after a marriage. */
    SAME_FIRST_NAME,
    /** As within a family. */
    SHARED_WORD,
    UNRELATED;

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}'’]+");
    private static final Set<String> TITLES =
            Set.of("mr", "mrs", "ms", "miss", "dr", "capt", "captain", "sr", "sra", "mme", "mlle", "the");

    static NameLikeness of(String one, String other) {
        String compact = Fold.compact(one);
        if (one.equals(other) || (!compact.isEmpty() && compact.equals(Fold.compact(other)))) {
            return EQUAL;
        }
        List<String> these = words(one);
        List<String> those = words(other);
        if (!these.isEmpty() && sorted(these).equals(sorted(those))) {
            return EQUAL;
        }
        these.removeAll(TITLES);
        those.removeAll(TITLES);
        if (these.isEmpty() || those.isEmpty()) {
            return UNRELATED;
        }
        if (isWithin(these, those) || isWithin(those, these)) {
            return VARIANT;
        }
        if (isSameWord(these.getFirst(), those.getFirst())) {
            return SAME_FIRST_NAME;
        }
        return these.stream().anyMatch(those::contains) ? SHARED_WORD : UNRELATED;
    }

    boolean isAtLeast(NameLikeness other) {
        return compareTo(other) <= 0;
    }

    /** "Lee, Ann" gives "ann" first. */
    private static List<String> words(String name) {
        int comma = name.indexOf(',');
        String ordered = comma < 0 ? name : name.substring(comma + 1) + " " + name.substring(0, comma);
        return new ArrayList<>(Arrays.stream(BETWEEN_WORDS.split(ordered))
                .map(Fold::compact)
                .filter(word -> !word.isEmpty())
                .toList());
    }

    private static List<String> sorted(List<String> words) {
        return words.stream().sorted().toList();
    }

    /** One word alone, such as a surname, is no variant of a longer name. */
    private static boolean isWithin(List<String> shorter, List<String> longer) {
        List<String> left = new ArrayList<>(longer);
        for (String word : shorter) {
            if (!left.stream()
                    .filter(other -> isSameWord(word, other) || isInitial(word, other) || isInitial(other, word))
                    .findFirst()
                    .map(left::remove)
                    .orElse(false)) {
                return false;
            }
        }
        return shorter.size() > 1 || left.isEmpty();
    }

    private static boolean isInitial(String letter, String word) {
        return letter.length() == 1 && Character.isLetter(letter.charAt(0)) && word.startsWith(letter);
    }

    /** Allows one letter more, one wrong, or two swapped. "Jan" and "Ian" are too short to tell, and numbers differ. */
    private static boolean isSameWord(String one, String other) {
        if (one.equals(other)) {
            return true;
        }
        int shortest = Math.min(one.length(), other.length());
        if (shortest < 3 || !Fold.digits(one + other).isEmpty()) {
            return false;
        }
        int start = 0;
        while (start < shortest && one.charAt(start) == other.charAt(start)) {
            start++;
        }
        String rest = one.substring(start);
        String otherRest = other.substring(start);
        if (rest.length() != otherRest.length()) {
            return Math.abs(rest.length() - otherRest.length()) == 1
                    && (rest.endsWith(otherRest) || otherRest.endsWith(rest));
        }
        boolean swapped =
                rest.length() > 1 && otherRest.equals(rest.substring(1, 2) + rest.charAt(0) + rest.substring(2));
        return swapped || (shortest > 3 && rest.substring(1).equals(otherRest.substring(1)));
    }
}
