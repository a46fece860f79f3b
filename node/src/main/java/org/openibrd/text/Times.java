package org.openibrd.text;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Reads the times in a record. Every look-up reads several, and the general parser takes longer than the query. */
public final class Times {
    private static final String USUAL = "0000-00-00T00:00:00Z";

    private Times() {}

    /** As {@link Instant#parse}. */
    public static Instant parse(String text) {
        // Hour 24 and jump seconds are for the general parser.
        if (!isUsual(text) || number(text, 11, 13) > 23 || number(text, 17, 19) > 59) {
            return Instant.parse(text);
        }
        return LocalDateTime.of(
                        number(text, 0, 4),
                        number(text, 5, 7),
                        number(text, 8, 10),
                        number(text, 11, 13),
                        number(text, 14, 16),
                        number(text, 17, 19))
                .toInstant(ZoneOffset.UTC);
    }

    private static boolean isUsual(String text) {
        boolean same = text.length() == USUAL.length();
        for (int i = 0; same && i < USUAL.length(); i++) {
            char c = text.charAt(i);
            same = USUAL.charAt(i) == (c >= '0' && c <= '9' ? '0' : c);
        }
        return same;
    }

    private static int number(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }
}
