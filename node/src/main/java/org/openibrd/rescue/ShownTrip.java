package org.openibrd.rescue;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.openibrd.registry.SectionText;
import org.openibrd.registry.Trip;
import org.openibrd.text.Language;

/** A trip on a call sheet: one that is under way, or that should only just have ended. */
public record ShownTrip(Trip trip, boolean ended) {
    /** Those that are under way come first, and of those the one that began last. */
    public static List<ShownTrip> of(List<Trip> trips, Instant now) {
        if (trips.isEmpty()) {
            return List.of();
        }
        return trips.reversed().stream()
                .filter(trip -> !trip.from().isAfter(now) && !trip.isOld(now))
                .map(trip -> new ShownTrip(trip, trip.hasEnded(now)))
                .sorted(Comparator.comparing(ShownTrip::ended))
                .toList();
    }

    public String heading() {
        String what = trip.isLoan() ? "loan" : "trip";
        return ended ? "A " + what + " was due to end: they may be overdue" : "Current " + what;
    }

    public List<SectionText.Line> lines() {
        return trip.describe(Language.EN).lines();
    }
}
