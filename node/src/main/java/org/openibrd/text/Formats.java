package org.openibrd.text;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.openibrd.beacon.HexId;

/** Times and numbers as the pages write them. Rescue work is done in UTC. */
public final class Formats {
    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter SECOND = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Formats() {}

    public static String time(Instant at, boolean seconds) {
        return (seconds ? SECOND : MINUTE).format(at);
    }

    public static String number(long number) {
        return String.format(Locale.ENGLISH, "%,d", number);
    }

    /** In the largest unit that gives at least two, such as "90 min". */
    public static String span(Duration span) {
        if (span.toDays() >= 2) {
            return span.toDays() + " days";
        }
        if (span.toHours() >= 2) {
            return span.toHours() + " h";
        }
        return span.toMinutes() >= 2 ? span.toMinutes() + " min" : Math.max(0, span.toSeconds()) + " s";
    }

    /** As {@link #span}, up to years: "3 years ago". */
    public static String ago(Duration span) {
        long days = span.toDays();
        if (days >= 2 * 365) {
            return days / 365 + " years ago";
        }
        if (days >= 61) {
            return days * 12 / 365 + " months ago";
        }
        return span.toMinutes() < 2 ? "a moment ago" : span(span) + " ago";
    }

    /** In groups of five, as on a beacon's label and as read out over the phone. */
    public static List<String> groups(HexId id) {
        return List.of(id.digits().split("(?<=\\G.{5})", 0));
    }
}
