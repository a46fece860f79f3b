package org.openibrd.reports;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.openibrd.text.RefusedException;

/** Whole days in UTC, from the first to the last. */
public record ReportPeriod(LocalDate first, LocalDate last) {
    private static final int MOST_YEARS = 100;

    public ReportPeriod {
        if (last.isBefore(first)) {
            throw RefusedException.invalid("The last day is before the first. Change one of them.");
        }
        if (first.plusYears(MOST_YEARS).isBefore(last)) {
            throw RefusedException.invalid("A report covers " + MOST_YEARS + " years at most. Choose a shorter time.");
        }
    }

    public static ReportPeriod of(YearMonth month) {
        return new ReportPeriod(month.atDay(1), month.atEndOfMonth());
    }

    /** From the start of one year, month or day to the end of another. */
    public static ReportPeriod parse(String from, String to) {
        return new ReportPeriod(parse(from).first, parse(to).last);
    }

    public static ReportPeriod parse(String typed) {
        String text = typed.strip();
        String remedy = "A year is written as 2031, a month as 2031-05 and a day as 2031-05-17.";
        if (!text.matches("\\d{4}(-\\d\\d){0,2}")) {
            throw RefusedException.invalid(remedy);
        }
        try {
            return switch (text.length()) {
                case 4 -> parse(text + "-01", text + "-12");
                case 7 -> of(YearMonth.parse(text));
                default -> new ReportPeriod(LocalDate.parse(text), LocalDate.parse(text));
            };
        } catch (DateTimeException e) {
            throw RefusedException.invalid("The calendar has no " + text + ". " + remedy);
        }
    }

    public Instant start() {
        return first.atStartOfDay(ZoneOffset.UTC).toInstant();
    }

    /** The first moment after it. */
    public Instant end() {
        return last.plusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant();
    }

    public String title() {
        if (equals(of(YearMonth.from(first)))) {
            return DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH).format(first);
        }
        boolean year =
                first.getDayOfYear() == 1 && last.equals(first.plusYears(1).minusDays(1));
        return year ? Integer.toString(first.getYear()) : first + " to " + last;
    }

    /** The day, month or year under which a chart of this period shows a date. */
    String step(LocalDate day) {
        long days = ChronoUnit.DAYS.between(first, last);
        int length = days < 62 ? 10 : 7;
        return day.toString().substring(0, days > 3 * 366 ? 4 : length);
    }
}
