package org.openibrd.rescue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openibrd.beacon.HexId;
import org.openibrd.search.Folding;
import org.openibrd.text.Fold;
import org.openibrd.text.PlainText;

/** The IDs that someone may have meant, given the ways in which IDs are miscopied. It knows nothing of the registry. */
public final class Typos {
    /** The pairs that are confused in handwriting, on a fax or on a worn label. */
    private static final List<String> LOOK_ALIKES = List.of("0C", "0D", "08", "8B", "38", "68", "56", "17", "EF", "4A");

    private static final String HEX = "0123456789ABCDEF";
    private static final List<String> ALIKE = HEX.chars()
            .mapToObj(Character::toString)
            .map(digit -> LOOK_ALIKES.stream()
                    .filter(pair -> pair.contains(digit))
                    .map(pair -> pair.replace(digit, ""))
                    .collect(Collectors.joining()))
            .toList();
    private static final String LETTERS = "OQILZSG|";
    private static final String DIGITS = "00112561";
    private static final int SHORT_ID_LENGTH = 15;

    private final String typed;
    private final String digits;
    /** The part that stands for the first 15 digits, which identify a beacon of either generation. */
    private final String head;

    public Typos(String text) {
        typed = Folding.IDENTIFIER.apply(PlainText.line(text, 200)).toUpperCase(Locale.ROOT);
        String read = typed;
        for (int i = 0; i < LETTERS.length(); i++) {
            read = read.replace(LETTERS.charAt(i), DIGITS.charAt(i));
        }
        digits = read;
        head = switch (digits.length()) {
            case 14, 15, 16 -> digits;
            case 22, 23, 24 -> digits.substring(0, digits.length() - 8);
            case 17, 18, 19, 20, 21 -> digits.substring(0, SHORT_ID_LENGTH);
            default -> "";
        };
    }

    /** True if the text was more likely meant as an ID or a message than as a name. */
    public boolean resemblesId() {
        long strays = digits.chars().filter(c -> HEX.indexOf(c) < 0).count();
        return digits.length() >= 12
                && strays <= 2
                && !typed.startsWith("+")
                && Fold.digits(typed).length() >= 3;
    }

    /** The text as a 15-digit ID, as far as it goes. Its first digits still name a country. */
    Optional<HexId> approximately() {
        return resemblesId() && digits.length() <= 24
                ? HexId.parse(digits.substring(0, 4) + "0".repeat(SHORT_ID_LENGTH - 4))
                : Optional.empty();
    }

    /** The first 15 digits of each ID that may have been meant, with the likeliest typo that leads to it. */
    Map<String, NearMatch.Kind> guesses() {
        Map<String, NearMatch.Kind> guesses = HashMap.newHashMap(600);
        if (!head.isEmpty() && digits.length() >= SHORT_ID_LENGTH && digits.length() != 16) {
            guesses.put(
                    digits.substring(0, SHORT_ID_LENGTH),
                    typed.startsWith(digits.substring(0, SHORT_ID_LENGTH))
                            ? NearMatch.Kind.SAME_START
                            : NearMatch.Kind.LETTER_FOR_DIGIT);
        }
        char[] id = head.toCharArray();
        for (int at = 0; at < SHORT_ID_LENGTH && id.length == SHORT_ID_LENGTH; at++) {
            changes(id, at, guesses);
        }
        for (int at = 0; at < SHORT_ID_LENGTH && id.length == SHORT_ID_LENGTH - 1; at++) {
            for (int digit = 0; digit < HEX.length(); digit++) {
                guesses.putIfAbsent(
                        head.substring(0, at) + HEX.charAt(digit) + head.substring(at), NearMatch.Kind.DROPPED_DIGIT);
            }
        }
        for (int at = 0; at <= SHORT_ID_LENGTH && id.length == SHORT_ID_LENGTH + 1; at++) {
            guesses.putIfAbsent(head.substring(0, at) + head.substring(at + 1), NearMatch.Kind.EXTRA_DIGIT);
        }
        return guesses;
    }

    /** Says how the text differs from one of its guesses, counting digits from 1. */
    String explain(String guess, NearMatch.Kind kind) {
        int[] differing = IntStream.range(0, Math.min(SHORT_ID_LENGTH, head.length()))
                .filter(i -> head.charAt(i) != guess.charAt(i))
                .toArray();
        int first = differing.length == 0 ? Math.min(SHORT_ID_LENGTH, head.length()) : differing[0];
        String letters = typed.equals(digits) ? "" : " Letters were read as the digits that they look like.";
        return switch (kind) {
            case LETTER_FOR_DIGIT -> letters.strip();
            case SAME_START -> "The first 15 digits are the same, and the rest differ.";
            case LOOK_ALIKE -> instead(guess, first) + ", which look alike." + letters;
            case SWAPPED_DIGITS -> "Digits " + (first + 1) + " and " + (first + 2) + " are swapped." + letters;
            case DROPPED_DIGIT ->
                "Digit " + (first + 1) + ", " + guess.charAt(first) + ", is missing from what was typed." + letters;
            case EXTRA_DIGIT ->
                "Digit " + (first + 1) + " of what was typed, " + head.charAt(first) + ", is one too many." + letters;
            default ->
                Arrays.stream(differing)
                                .mapToObj(at -> instead(guess, at) + ".")
                                .collect(Collectors.joining(" "))
                        + letters;
        };
    }

    /** False for a guess that still holds a stray character. */
    static boolean isHex(String guess) {
        for (int i = 0; i < guess.length(); i++) {
            if (HEX.indexOf(guess.charAt(i)) < 0) {
                return false;
            }
        }
        return true;
    }

    private String instead(String guess, int at) {
        return "Digit " + (at + 1) + " is " + guess.charAt(at) + ", not " + typed.charAt(at);
    }

    /** The typos that start at one digit. It leaves the ID as it found it. */
    private static void changes(char[] id, int at, Map<String, NearMatch.Kind> guesses) {
        char was = id[at];
        String alike = alike(was);
        for (int digit = 0; digit < HEX.length(); digit++) {
            id[at] = HEX.charAt(digit);
            boolean looksAlike = alike.indexOf(id[at]) >= 0;
            guesses.putIfAbsent(new String(id), looksAlike ? NearMatch.Kind.LOOK_ALIKE : NearMatch.Kind.WRONG_DIGIT);
            for (int other = at + 1; looksAlike && other < SHORT_ID_LENGTH; other++) {
                char second = id[other];
                String options = alike(second);
                for (int option = 0; option < options.length(); option++) {
                    id[other] = options.charAt(option);
                    guesses.putIfAbsent(new String(id), NearMatch.Kind.TWO_LOOK_ALIKES);
                }
                id[other] = second;
            }
        }
        if (at + 1 < SHORT_ID_LENGTH && id[at + 1] != was) {
            id[at] = id[at + 1];
            id[at + 1] = was;
            guesses.put(new String(id), NearMatch.Kind.SWAPPED_DIGITS);
            id[at + 1] = id[at];
        }
        id[at] = was;
    }

    private static String alike(char digit) {
        int value = HEX.indexOf(digit);
        return value < 0 ? "" : ALIKE.get(value);
    }
}
