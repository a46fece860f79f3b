package org.openibrd.beacon;

import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A beacon's 15 or 23 Hex ID. Only the shape is checked: {@link Beacon#decode} says whether it is well coded, and
 * {@link Beacon#hexId()} gives the form under which it is registered.
 *
 * @param digits 15 or 23 upper-case hex digits
 */
public record HexId(String digits) implements Comparable<HexId> {
    private static final String LOOK_ALIKES = "OQILZSG|";
    private static final String MEANT = "00112561";

    /** Throws {@link IllegalArgumentException} for any other shape; use {@link #parse} for what people type. */
    public HexId {
        if (!hasShape(digits)) {
            throw new IllegalArgumentException("A hex ID is 15 or 23 upper-case hexadecimal digits");
        }
    }

    /** Reads an ID, ignoring spaces, dashes and letter case. */
    public static Optional<HexId> parse(@Nullable String typed) {
        String digits = Typed.compact(typed);
        return hasShape(digits) ? Optional.of(new HexId(digits)) : Optional.empty();
    }

    /**
     * Returns the ID probably meant when letters were typed for digits: O or Q for 0, I or L for 1, Z for 2, S for 5, G
     * for 6. Empty if there is nothing to replace, or if replacing gives no ID.
     */
    public static Optional<HexId> suggest(@Nullable String typed) {
        String given = Typed.compact(typed);
        String meant = given;
        for (int i = 0; i < LOOK_ALIKES.length(); i++) {
            meant = meant.replace(LOOK_ALIKES.charAt(i), MEANT.charAt(i));
        }
        return meant.equals(given) ? Optional.empty() : parse(meant);
    }

    /** Returns 1 or 2. The second generation is marked by bit 1 = 1 and bits 12-14 = 101. */
    public int generation() {
        return marksSecondGeneration(digits) ? 2 : 1;
    }

    /** Returns the first 15 digits, which identify a second-generation beacon as surely as all 23. */
    public HexId cut() {
        return digits.length() == 15 ? this : new HexId(digits.substring(0, 15));
    }

    /**
     * Returns the five-digit checksum printed on some labels and asked for by the United States registry. Empty for
     * the second generation, for which no rule is known.
     */
    public Optional<String> checksum() {
        if (digits.length() != 15 || generation() != 1) {
            return Optional.empty();
        }
        long sum = 0;
        long multiplier = 3803;
        for (int i = 0; i < 14; i++) {
            sum = (sum * multiplier + digits.charAt(i)) % 538_471;
            multiplier = 3911 * multiplier % 3847;
        }
        return Optional.of(Bits.hex(sum * multiplier + digits.charAt(14), 5));
    }

    @Override
    public int compareTo(HexId other) {
        return digits.compareTo(other.digits);
    }

    @Override
    public String toString() {
        return digits;
    }

    static boolean marksSecondGeneration(String digits) {
        return (HexFormat.fromHexDigits(digits, 0, 4) & 0b1000_0000_0001_1100) == 0b1000_0000_0001_0100;
    }

    private static boolean hasShape(String digits) {
        return (digits.length() == 15 || digits.length() == 23) && Typed.isHex(digits);
    }
}
