package org.openibrd.beacon;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** Tells the input forms apart and hands each to its reader. */
final class Decoder {
    private Decoder() {}

    static Reading read(String input, boolean explain) {
        String digits = Typed.compact(input);
        if (!Typed.isHex(digits)) {
            return unreadable(Problem.Kind.NOT_HEX, notHex(digits));
        }
        InputForm form = InputForm.ofLength(digits.length());
        if (form == null) {
            return unreadable(
                    Problem.Kind.LENGTH,
                    "A hex ID has 15 or 23 digits, and a message 22, 28, 30, 36, 51 or 63. This has " + digits.length()
                            + ".");
        }
        boolean firstGenerationId = form == InputForm.ID15 && !HexId.marksSecondGeneration(digits);
        int firstBit = switch (form) {
            case ID15, ID23 -> firstGenerationId ? 26 : 1;
            case MSG22, MSG30 -> 25;
            case MSG28, MSG36 -> 1;
            case MSG51, MSG63 -> Bits.PAD;
        };
        Reading in = new Reading(Bits.of(digits, firstBit), explain);
        in.form = form;
        if (firstGenerationId) {
            FirstGenerationId.read(in, digits);
        } else if (!form.isMessage()) {
            SecondGenerationId.read(in, digits);
        } else if (firstBit == Bits.PAD) {
            SecondGenerationMessage.read(in, form);
        } else {
            FirstGenerationMessage.read(in, form);
            if (mayBeCutSecondGeneration(in, digits)) {
                // Chance gives three corrected bits in one text of 24, two in one of 600, and one in one of 25,000.
                int corrected = in.transmission.bch.getFirst().correctedBits().size();
                if (corrected == 3) {
                    return cut(form, digits, firstBit, explain);
                }
                if (corrected == 2) {
                    in.transmission.position = Optional.empty();
                }
            }
        }
        return in;
    }

    /**
     * True if a correction leads to a message that breaks the rules or lacks its second field, from digits that start as
     * a second-generation message does.
     */
    private static boolean mayBeCutSecondGeneration(Reading in, String digits) {
        BchCheck first = in.transmission.bch.getFirst();
        boolean madeLong = first.correctedBits().contains(25)
                && !in.transmission.bch.getLast().passed();
        if (first.outcome() != BchCheck.Outcome.FIXED || (in.problems.isEmpty() && !madeLong)) {
            return false;
        }
        boolean hasSync = in.form == InputForm.MSG28 || in.form == InputForm.MSG36;
        if (hasSync && Long.bitCount(in.bits.get(1, 15)) > 11) {
            // Most of the fifteen ones that open a first-generation burst are there.
            return false;
        }
        Bits second = Bits.of(digits, Bits.PAD);
        return !second.isSet(0) && Countries.byMid((int) second.get(31, 40)).isPresent();
    }

    private static Reading cut(InputForm form, String digits, int firstBit, boolean explain) {
        Reading in = new Reading(Bits.of(digits, firstBit), explain);
        in.form = form;
        in.generation = OptionalInt.of(1);
        in.transmission.bch = List.of(BchCheck.BAD);
        in.note(firstBit, firstBit + digits.length() * 4 - 1, "Message", BchCheck.BAD.inWords());
        in.problem(
                Problem.Kind.BCH,
                25,
                106,
                "The check bits do not match, so nothing was decoded. This may be the start of a second-generation"
                        + " message, which has 51 or 63 digits.");
        return in;
    }

    private static String notHex(String digits) {
        int stray = digits.codePoints().filter(c -> !Typed.isHex(c)).findFirst().orElseThrow();
        String shown = stray > ' ' && stray <= '~'
                ? "\"" + Character.toString(stray) + "\""
                : String.format(Locale.ROOT, "The character U+%04X", stray);
        return shown + " is not a hexadecimal digit: use only 0-9 and A-F."
                + HexId.suggest(digits).map(id -> " Did you mean " + id + "?").orElse("");
    }

    private static Reading unreadable(Problem.Kind kind, String message) {
        Reading in = new Reading(new Bits(), false);
        in.problems.add(new Problem(kind, Optional.empty(), message));
        return in;
    }
}
