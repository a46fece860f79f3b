package org.openibrd.beacon;

import java.util.Locale;
import java.util.Optional;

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
        }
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
