package org.openibrd.beacon;

import java.util.HexFormat;

/** The bits of one ID or message, addressed by the specification's numbers. Ranges include both ends. */
final class Bits {
    /** The number of the first of the two pad bits in front of a second-generation message. */
    static final int PAD = -1;

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int CHUNK_DIGITS = 15;

    private final long[] words = new long[4];

    /** Lays hex digits out so that their first bit has the given number. */
    static Bits of(String digits, int firstBit) {
        Bits bits = new Bits();
        for (int from = 0; from < digits.length(); from += CHUNK_DIGITS) {
            int to = Math.min(digits.length(), from + CHUNK_DIGITS);
            bits.set(firstBit + 4 * from, firstBit + 4 * to - 1, HexFormat.fromHexDigitsToLong(digits, from, to));
        }
        return bits;
    }

    /** Returns the low digits of a value. */
    static String hex(long value, int digits) {
        return HEX.toHexDigits(value, digits);
    }

    /** Returns the largest value of a range of up to 63 bits. */
    static long ones(int first, int last) {
        return (1L << (last - first + 1)) - 1;
    }

    long get(int first, int last) {
        int end = last - PAD;
        int after = 63 - end % 64;
        long value = words[end / 64] >>> after;
        if ((first - PAD) / 64 != end / 64) {
            value |= words[end / 64 - 1] << (64 - after);
        }
        return value & ones(first, last);
    }

    boolean isSet(int bit) {
        return get(bit, bit) == 1;
    }

    void set(int first, int last, long value) {
        long change = (get(first, last) ^ value) & ones(first, last);
        int end = last - PAD;
        int after = 63 - end % 64;
        words[end / 64] ^= change << after;
        if ((first - PAD) / 64 != end / 64) {
            words[end / 64 - 1] ^= change >>> (64 - after);
        }
    }

    void set(int bit, boolean value) {
        set(bit, bit, value ? 1 : 0);
    }

    /** Sets a field from a caller's value, refusing one that does not fit. */
    void put(int first, int last, String name, long value) {
        if (value < 0 || value > ones(first, last)) {
            throw new IllegalArgumentException(
                    "The " + name + " must be from 0 to " + ones(first, last) + ", not " + value);
        }
        set(first, last, value);
    }

    void flip(int bit) {
        set(bit, !isSet(bit));
    }

    String toHex(int first, int last) {
        int to = Math.min(last, first + 4 * CHUNK_DIGITS - 1);
        String head = hex(get(first, to), (to - first + 1) / 4);
        return to == last ? head : head + toHex(to + 1, last);
    }

    String toBinary(int first, int last) {
        StringBuilder text = new StringBuilder();
        for (int bit = first; bit <= last; bit++) {
            text.append(isSet(bit) ? '1' : '0');
        }
        return text.toString();
    }
}
