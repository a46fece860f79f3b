package org.openibrd.sit;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which messages give a time, both in UTC. */
final class SitTimes {
    /** Two-digit years run from 1980, before the first satellite, to 2079. */
    private static final int FIRST_YEAR = 1980;

    private static final List<String> MONTHS =
            List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");
    private static final Pattern FIELD =
            Pattern.compile("(\\d\\d) (\\d{3}) (\\d\\d)(\\d\\d)(?:\\.00| ([0-5]?\\d\\.\\d{1,3})|([0-5]\\d))?");
    private static final Pattern TEXT =
            SitText.pattern("(\\d\\d?) +([A-Z]{3}) +(\\d{4}|\\d\\d) +(\\d\\d)(\\d\\d)(?: ?(\\d\\d)(?!\\.))?(?!\\d)");

    private SitTimes() {}

    /** Reads {@code 24 109 0950}, with or without seconds such as {@code 05.16}. */
    static Optional<Instant> ofField(String value) {
        Matcher time = FIELD.matcher(value);
        if (!time.matches()) {
            return Optional.empty();
        }
        String seconds = time.group(5) == null ? time.group(6) : time.group(5);
        long millis = seconds == null ? 0 : Math.round(Double.parseDouble(seconds) * 1000);
        try {
            return Optional.of(LocalDate.ofYearDay(year(time.group(1)), number(time, 2))
                    .atTime(number(time, 3), number(time, 4))
                    .toInstant(ZoneOffset.UTC)
                    .plusMillis(millis));
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    /** Reads {@code 08 JUN 21 1319} at the start of a text, with or without seconds. */
    static Optional<Instant> ofText(String text) {
        Matcher time = TEXT.matcher(text);
        if (!time.lookingAt()) {
            return Optional.empty();
        }
        int month = MONTHS.indexOf(time.group(2).toUpperCase(Locale.ROOT)) + 1;
        try {
            return Optional.of(LocalDate.of(year(time.group(3)), month, number(time, 1))
                    .atTime(number(time, 4), number(time, 5), time.group(6) == null ? 0 : number(time, 6))
                    .toInstant(ZoneOffset.UTC));
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    /**
     * Reads {@code 31 235900 DEC} as the latest such time that is at most a day after the message was sent. A Doppler time
     * can lie some minutes ahead.
     */
    static Optional<Instant> withoutYear(String printed, Instant sent) {
        String[] parts = printed.split(" ", -1);
        int year = sent.atOffset(ZoneOffset.UTC).getYear();
        return Stream.of(year + 1, year, year - 1)
                .flatMap(tried -> ofText(parts[0] + " " + parts[2] + " " + tried + " " + parts[1]).stream())
                .filter(time -> !time.isAfter(sent.plus(Duration.ofDays(1))))
                .findFirst();
    }

    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() == 4 ? year : FIRST_YEAR + Math.floorMod(year - FIRST_YEAR, 100);
    }

    private static int number(Matcher time, int group) {
        return Integer.parseInt(time.group(group));
    }
}
