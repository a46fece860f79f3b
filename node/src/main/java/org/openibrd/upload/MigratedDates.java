package org.openibrd.upload;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openibrd.registry.Field;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** The dates of an old register. A date that can be read in two ways, such as 01/05/2013, is refused. */
final class MigratedDates {
    private static final Instant EARLIEST = Instant.parse("1975-01-01T00:00:00Z");

    /** A spreadsheet's date cell holds the number of days since this moment. */
    private static final Instant DAY_ZERO = Instant.parse("1899-12-30T00:00:00Z");

    private static final Pattern DAYS = Pattern.compile("\\d{5}(\\.\\d+)?");

    /** Those that show when someone last saw to the record. */
    private static final List<Field> SIGNS_OF_LIFE =
            List.of(Field.INITIAL_DATE, Field.STATUS_DATE, Field.CONFIRMED_DATE);

    private MigratedDates() {}

    /** A time without a zone is in UTC. A future one would keep the record looking fresh, so it is refused. */
    static Instant parse(String column, String text, Instant now) {
        return read(text.strip())
                .filter(time -> time.isAfter(EARLIEST) && time.isBefore(now.plus(Duration.ofDays(1))))
                .orElseThrow(() -> RefusedException.invalid(Phrase.of("reason.notADate", column)));
    }

    /** Fills in the first and the last date from the others, since the day of the migration is neither. */
    static void complete(Map<Field, String> kept) {
        List<Instant> given = SIGNS_OF_LIFE.stream()
                .map(kept::get)
                .filter(Objects::nonNull)
                .map(Instant::parse)
                .sorted()
                .toList();
        if (!given.isEmpty()) {
            kept.putIfAbsent(Field.LAST_EDIT_DATE, given.getLast().toString());
        }
        Optional.ofNullable(kept.get(Field.LAST_EDIT_DATE))
                .map(Instant::parse)
                .map(last -> given.isEmpty() || last.isBefore(given.getFirst()) ? last : given.getFirst())
                .ifPresent(first -> kept.putIfAbsent(Field.INITIAL_DATE, first.toString()));
    }

    private static Optional<Instant> read(String text) {
        if (DAYS.matcher(text).matches()) {
            return Optional.of(DAY_ZERO.plusSeconds(Math.round(Double.parseDouble(text) * 86_400)));
        }
        String iso = text.replaceFirst("^(\\d{2})\\.(\\d{2})\\.(\\d{4})", "$3-$2-$1")
                .replaceFirst("^(\\d{4})[/.]?(\\d{2})[/.]?(\\d{2})", "$1-$2-$3")
                .replaceFirst(" UTC$", "Z")
                .replaceFirst(" ", "T");
        try {
            if (!iso.contains("T")) {
                return Optional.of(LocalDate.parse(iso).atStartOfDay().toInstant(ZoneOffset.UTC));
            }
            TemporalAccessor time =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
            return Optional.of(
                    time instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(time));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
