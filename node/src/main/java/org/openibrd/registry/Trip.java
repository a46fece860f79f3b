package org.openibrd.registry;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.openibrd.text.Formats;
import org.openibrd.text.Language;

/**
 * A trip that a beacon is taken on. With a borrower, it is a loan. A trip is never changed, only removed.
 *
 * @param zone the time zone in which the owner gave the times
 * @param people who is aboard, as a number or in words. Like the other texts, it may be ""
 */
public record Trip(
        String id,
        Instant from,
        Instant until,
        ZoneId zone,
        String route,
        String people,
        String borrower,
        String borrowerPhone)
        implements Described {
    // The names of the values, in the ledger, in forms and in JSON.
    public static final String FROM = "from";
    public static final String UNTIL = "until";
    public static final String ZONE = "zone";
    public static final String ROUTE = "route";
    public static final String PEOPLE = "people";
    public static final String BORROWER = "borrower";
    public static final String BORROWER_PHONE = "borrowerPhone";
    public static final List<String> NAMES = List.of(FROM, UNTIL, ZONE, ROUTE, PEOPLE, BORROWER, BORROWER_PHONE);

    /** People who are late are the likeliest to need help, so rescuers still see a trip this long after its end. */
    public static final Duration OVERDUE = Duration.ofDays(1);

    /** From its end until it is erased. */
    public static final Duration KEPT = Duration.ofDays(30);

    private static final DateTimeFormatter LOCAL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    public boolean isLoan() {
        return !borrowerPhone.isEmpty();
    }

    public boolean isCurrent(Instant now) {
        return !now.isBefore(from) && !hasEnded(now);
    }

    public boolean hasEnded(Instant now) {
        return !now.isBefore(until);
    }

    /** True once it can no longer help a rescuer. */
    public boolean isOld(Instant now) {
        return !now.isBefore(until.plus(OVERDUE));
    }

    public Map<String, String> values() {
        return Map.of(
                FROM, from.toString(),
                UNTIL, until.toString(),
                ZONE, zone.getId(),
                ROUTE, route,
                PEOPLE, people,
                BORROWER, borrower,
                BORROWER_PHONE, borrowerPhone);
    }

    /** For a rescuer, who works in UTC. */
    @Override
    public SectionText describe(Language language) {
        return text(Formats.time(from, false), Formats.time(until, false), language);
    }

    /** For the owner, with the times as they were given. */
    public SectionText inOwnZone(Language language) {
        return text(local(from), local(until), language);
    }

    private String local(Instant time) {
        return LOCAL.format(time.atZone(zone)) + " " + zone.getId().replace('_', ' ');
    }

    private SectionText text(String start, String end, Language language) {
        return new SectionText(
                language.say(isLoan() ? "trip.loan" : "trip.trip"),
                Stream.of(
                                Map.entry(BORROWER, borrower),
                                Map.entry(BORROWER_PHONE, borrowerPhone),
                                Map.entry(FROM, start),
                                Map.entry(UNTIL, end),
                                Map.entry(PEOPLE, people),
                                Map.entry(ROUTE, route))
                        .filter(value -> !value.getValue().isEmpty())
                        .map(value -> new SectionText.Line(language.say("trip." + value.getKey()), value.getValue()))
                        .toList());
    }

    @Override
    public String toString() {
        return "Trip " + id;
    }
}
