package org.openibrd.registry;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import org.openibrd.text.Fold;
import org.openibrd.text.Phrase;

/** Checks a trip as it was typed, sent or exported. */
public final class TripRules {
    /** A longer loan is a change of the registration, and a longer trip is a mistake in the year. */
    private static final Duration LONGEST = Duration.ofDays(366);

    private static final Duration FURTHEST = LONGEST.multipliedBy(2);
    private static final ZoneId UTC = ZoneId.of("UTC");
    private static final int FEWEST_DIGITS = 5;
    private static final int LONGEST_TIME = 80;

    private TripRules() {}

    /** A trip with no start begins now. Throws an {@link InputException}. */
    public static Trip check(String id, Map<String, String> typed, Instant now) {
        Input input = new Input(typed);
        ZoneId zone = zone(input);
        Instant from = time(input, Trip.FROM, zone).orElse(now).truncatedTo(ChronoUnit.SECONDS);
        Optional<Instant> until = time(input, Trip.UNTIL, zone).map(end -> end.truncatedTo(ChronoUnit.SECONDS));
        if (until.isEmpty()) {
            input.refuse(Trip.UNTIL, Phrase.of("input.missing"));
        } else if (!until.get().isAfter(from)) {
            input.refuse(Trip.UNTIL, Phrase.of("trip.ends-before-start"));
        } else if (Duration.between(from, until.get()).compareTo(LONGEST) > 0) {
            input.refuse(Trip.UNTIL, Phrase.of("trip.over-a-year"));
        } else if (Duration.between(now, from).compareTo(FURTHEST) > 0) {
            input.refuse(Trip.FROM, Phrase.of("trip.too-far-ahead"));
        }
        Trip trip = new Trip(
                id,
                from,
                until.orElse(from),
                zone,
                input.lines(Trip.ROUTE, 500),
                input.line(Trip.PEOPLE, 120),
                input.line(Trip.BORROWER, Field.OWNER_NAME.limit()),
                input.line(Trip.BORROWER_PHONE, Field.PHONE1.limit()));
        checkPeople(input, trip);
        input.orThrow();
        return trip;
    }

    private static void checkPeople(Input input, Trip trip) {
        if (trip.people().matches("[-+.,\\d]+") && !trip.people().matches("[1-9]\\d{0,3}")) {
            input.refuse(Trip.PEOPLE, Phrase.of("trip.not-a-count"));
        }
        if (trip.borrower().isEmpty() && !trip.isLoan()) {
            if (trip.route().isEmpty()) {
                input.refuse(Trip.ROUTE, Phrase.of("trip.no-route"));
            }
        } else if (trip.borrower().isEmpty()) {
            input.refuse(Trip.BORROWER, Phrase.of("trip.no-borrower"));
        } else if (Fold.digits(trip.borrowerPhone()).length() < FEWEST_DIGITS) {
            input.refuse(Trip.BORROWER_PHONE, Phrase.of("trip.no-phone-number"));
        }
    }

    private static ZoneId zone(Input input) {
        String name = input.line(Trip.ZONE, LONGEST_TIME);
        try {
            return name.isEmpty() ? UTC : ZoneId.of(name);
        } catch (DateTimeException e) {
            input.refuse(Trip.ZONE, Phrase.of("trip.not-a-zone"));
            return UTC;
        }
    }

    /** A date alone is the whole of that day. */
    private static Optional<Instant> time(Input input, String name, ZoneId zone) {
        String text = input.line(name, LONGEST_TIME).replace(' ', 'T');
        try {
            if (text.isEmpty()) {
                return Optional.empty();
            }
            if (!text.contains("T")) {
                LocalDate day = LocalDate.parse(text).plusDays(name.equals(Trip.UNTIL) ? 1 : 0);
                return Optional.of(day.atStartOfDay(zone).toInstant());
            }
            return Optional.of(
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(text, ZonedDateTime::from, LocalDateTime::from)
                                    instanceof ZonedDateTime exact
                            ? exact.toInstant()
                            : LocalDateTime.parse(text).atZone(zone).toInstant());
        } catch (DateTimeException e) {
            input.refuse(name, Phrase.of("trip.not-a-time"));
            return Optional.empty();
        }
    }
}
