package org.openibrd.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Locale;

/** Reads a moment as an operator types it, or copies it from a log or a page. */
public final class TypedTime {
    private TypedTime() {}

    /** An ISO date, with or without a time. It is in UTC unless it gives an offset. */
    public static Instant parse(String typed) {
        String text = typed.strip()
                .toUpperCase(Locale.ROOT)
                .replaceFirst(" ?UTC$", "")
                .replaceFirst(" ", "T");
        String timed = text.contains("T") ? text : text + "T00:00";
        try {
            if (timed.matches("\\d{4}-.*")) {
                return OffsetDateTime.parse(timed.matches(".*T.*[Z+-].*") ? timed : timed + "Z")
                        .toInstant();
            }
        } catch (DateTimeException e) {
            throw notATime();
        }
        throw notATime();
    }

    private static RefusedException notATime() {
        return RefusedException.invalid("Give a time such as 2031-05-17T09:30Z, or a date such as 2031-05-17.");
    }
}
