package org.openibrd.registry;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.stream.Stream;
import org.openibrd.text.Phrase;

/**
 * A battery or a hydrostatic release that is due to be replaced.
 *
 * @param passed true once its month is over
 */
public record Expiry(Field field, YearMonth month, boolean passed) {
    /** Long enough to book a service. */
    private static final int MONTHS_OF_NOTICE = 2;

    /** None for a beacon that is lost, sold or otherwise out of use. */
    public static List<Expiry> due(Registration registration, Instant now) {
        if (registration.has(Field.STATUS)) {
            return List.of();
        }
        YearMonth present = YearMonth.from(now.atOffset(ZoneOffset.UTC));
        return Stream.of(Field.BATTERY_EXPIRY, Field.RELEASE_EXPIRY)
                .filter(registration::has)
                .flatMap(field -> Months.parse(registration.get(field)).stream()
                        .filter(month -> !month.isAfter(present.plusMonths(MONTHS_OF_NOTICE)))
                        .map(month -> new Expiry(field, month, month.isBefore(present))))
                .toList();
    }

    public Phrase phrase() {
        return Phrase.of(
                "care." + field.id() + (passed ? ".passed" : ".soon"),
                month.format(DateTimeFormatter.ofPattern("MM/uuuu")));
    }
}
