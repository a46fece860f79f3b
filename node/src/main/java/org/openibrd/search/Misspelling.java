package org.openibrd.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A typed word that may have mistakes in it. A mistake is a letter that is wrong, missing or extra, or two neighbours
 * swapped.
 *
 * @param spellings the letters and digits of each way to write it
 */
record Misspelling(List<String> spellings) {
    /** More than any match may have. */
    static final int TOO_MANY = 100;

    private static final int SHORTEST = 4;
    private static final int SHORTEST_WITH_TWO = 8;
    private static final int LONGEST = 48;

    static Misspelling of(String word) {
        return new Misspelling(Stream.concat(Typed.spellings(word).stream(), Typed.shortForms(word).stream())
                .toList());
    }

    /** How many mistakes it may have. A number may have none, since its neighbours belong to strangers. */
    int allowed() {
        String letters = spellings.getFirst();
        if (letters.length() < SHORTEST
                || letters.length() > LONGEST
                || letters.chars().filter(Character::isDigit).count() > 1) {
            return 0;
        }
        return letters.length() < SHORTEST_WITH_TWO ? 1 : 2;
    }

    /** For the names that have it with no more mistakes than this, or than it may have. */
    WordQuery query(Vocabulary vocabulary, int mistakes) {
        int most = Math.min(mistakes, allowed());
        return WordQuery.any(spellings.stream()
                .map(letters -> isInitial(letters)
                        ? WordQuery.everything()
                        : vocabulary.near(letters, letters.length() < SHORTEST - 1 ? 0 : most))
                .toList());
    }

    /** The word itself, and all that one mistake makes of it. */
    static List<String> withOneMistake(String word) {
        List<String> words = new ArrayList<>(List.of(word));
        for (int i = 0; i <= word.length(); i++) {
            String before = word.substring(0, i);
            String after = word.substring(Math.min(i + 1, word.length()));
            for (char letter = 'a'; letter <= 'z'; letter++) {
                words.add(before + letter + word.substring(i));
                words.add(before + letter + after);
            }
            words.add(before + after);
            if (!after.isEmpty()) {
                words.add(before + after.charAt(0) + word.charAt(i) + after.substring(1));
            }
        }
        return words;
    }

    /** Two mistakes nearly always leave the start, the middle or the end of a long word whole. */
    static List<String> thirds(String word) {
        int third = Math.max(3, word.length() / 3);
        return word.length() < 2 * third
                ? List.of()
                : IntStream.of(0, (word.length() - third) / 2, word.length() - third)
                        .mapToObj(start -> word.substring(start, start + third))
                        .toList();
    }

    static boolean within(int mistakes, String typed, String word) {
        return unshared(typed, word) <= 2 * mistakes && distance(typed, word) <= mistakes;
    }

    /** The fewest mistakes by which it is one of these words, or several in a row, or else {@link #TOO_MANY}. */
    int mistakes(List<String> words) {
        int allowed = allowed();
        int fewest = TOO_MANY;
        for (String typed : spellings) {
            for (int first = 0; first < words.size(); first++) {
                StringBuilder run = new StringBuilder();
                for (int last = first; last < words.size() && run.length() < typed.length() + allowed; last++) {
                    run.append(words.get(last));
                    if (isInitial(typed) && run.charAt(0) == typed.charAt(0)) {
                        return 0;
                    }
                    if (Math.abs(run.length() - typed.length()) <= allowed && unshared(typed, run) <= 2 * allowed) {
                        fewest = Math.min(fewest, distance(typed, run));
                    }
                }
            }
        }
        return fewest <= allowed ? fewest : TOO_MANY;
    }

    private static boolean isInitial(String letters) {
        return letters.length() == 1 && !Character.isDigit(letters.charAt(0));
    }

    /** How many letters only one of them uses. A mistake adds two at most, so this quickly rules out most words. */
    private static int unshared(CharSequence one, CharSequence other) {
        return Long.bitCount(letterBits(one) ^ letterBits(other));
    }

    private static long letterBits(CharSequence word) {
        long bits = 0;
        for (int i = 0; i < word.length(); i++) {
            bits |= 1L << Character.digit(word.charAt(i), Character.MAX_RADIX);
        }
        return bits;
    }

    /** The optimal string alignment distance. Commons Text's Levenshtein distance would count a swap as two. */
    private static int distance(CharSequence one, CharSequence other) {
        int[][] cost = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int wrong = one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1;
                cost[i][j] = Math.min(cost[i - 1][j - 1] + wrong, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[one.length()][other.length()];
    }
}
