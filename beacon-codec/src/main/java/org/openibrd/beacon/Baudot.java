package org.openibrd.beacon;

/** The modified Baudot code. Its five-bit form, for letters only, drops the leading 1. */
final class Baudot {
    static final char UNASSIGNED = '?';

    /** The character for each six-bit code, sixteen to a group. */
    private static final String BY_CODE =
            "?5?9??????4?80??" + "3????6?/-2??71??" + "?T?O HNM?LRGIPCV" + "EZDBSYFXAWJ?UQK?";

    private Baudot() {}

    static String decode(long codes, int count, int width) {
        char[] text = new char[count];
        for (int i = 0; i < count; i++) {
            int code = (int) (codes >>> ((count - 1 - i) * width)) & ((1 << width) - 1);
            text[i] = BY_CODE.charAt(width == 5 ? code | 0b100000 : code);
        }
        return new String(text);
    }

    static long encode(String name, String text, int width) {
        long codes = 0;
        for (int i = 0; i < text.length(); i++) {
            int code = text.charAt(i) == UNASSIGNED ? -1 : BY_CODE.indexOf(text.charAt(i));
            if (code < 0) {
                throw new IllegalArgumentException("The " + name + " may hold only A-Z, 0-9, space, hyphen and slash");
            }
            codes = (codes << width) | (code & ((1 << width) - 1));
        }
        return codes;
    }

    /** Encodes an aircraft operator's designator. */
    static long operator(String letters, int width) {
        if (!letters.matches("[A-Z]{3}")) {
            throw new IllegalArgumentException("The operator must be three letters; use ZGA if it has no designator");
        }
        return encode("operator", letters, width);
    }
}
