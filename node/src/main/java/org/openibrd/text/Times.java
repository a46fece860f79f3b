package org.openibrd.text;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** The times in a record. Every look-up has several, and the general parser and formatter take longer than the query. */
public final class Times {
    private static final String USUAL = "0000-00-00T00:00:00Z";
    private static final Instant LAST_USUAL = parse("9999-12-31T23:59:59Z");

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

    /** As {@link Instant#toString}. */
    public static String format(Instant time) {
        if (time.getNano() != 0 || time.isBefore(Instant.EPOCH) || time.isAfter(LAST_USUAL)) {
            return time.toString();
        }
        LocalDateTime local = LocalDateTime.ofEpochSecond(time.getEpochSecond(), 0, ZoneOffset.UTC);
        return local + (local.getSecond() == 0 ? ":00Z" : "Z");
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
