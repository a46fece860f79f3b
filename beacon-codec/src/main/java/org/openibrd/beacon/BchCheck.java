package org.openibrd.beacon;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * What one error-correcting code found. Noise can look correctable (4% of the time under BCH-1, 18% under BCH-2), so
 * show a correction to whoever acts on the message.
 *
 * @param outcome the verdict
 * @param correctedBits the numbers of the bits that were flipped back, ascending
 */
public record BchCheck(Outcome outcome, List<Integer> correctedBits) {
    static final BchCheck OK = new BchCheck(Outcome.OK, List.of());
    static final BchCheck BAD = new BchCheck(Outcome.BAD, List.of());
    static final BchCheck ABSENT = new BchCheck(Outcome.ABSENT, List.of());

    /** The verdicts of a check. */
    public enum Outcome {
        /** The check bits match. */
        OK,
        /** Errors were corrected. */
        FIXED,
        /** There are too many errors, so the protected bits were not used. */
        BAD,
        /** The check bits were cut off or replaced by padding. */
        ABSENT
    }

    public BchCheck {
        correctedBits = List.copyOf(correctedBits);
    }

    /** Says whether the protected bits are right, as received or as corrected. */
    public boolean passed() {
        return outcome == Outcome.OK || outcome == Outcome.FIXED;
    }

    /** Returns {@code ok}, {@code fixed:N}, {@code bad} or {@code absent}. */
    @Override
    public String toString() {
        return outcome.name().toLowerCase(Locale.ROOT) + (outcome == Outcome.FIXED ? ":" + correctedBits.size() : "");
    }

    String inWords() {
        return switch (outcome) {
            case OK -> "No errors";
            case FIXED ->
                (correctedBits.size() == 1 ? "Corrected bit " : "Corrected bits ")
                        + correctedBits.stream().map(String::valueOf).collect(Collectors.joining(", "));
            case BAD -> "Too many errors to correct";
            case ABSENT -> "Not received";
        };
    }
}
