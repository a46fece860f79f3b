package org.openibrd.reports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The statistics of D.001 8.1 for one period.
 *
 * @param complete false if the latest changes had not been counted yet
 * @param newOverTime new registrations by day, month or year, in order
 * @param statuses the special statuses that were set in the period, by name
 * @param requests the confirmation requests of the period, by what has come of them
 */
public record RegistryReport(
        ReportPeriod period,
        boolean complete,
        Counts total,
        List<Breakdown> breakdowns,
        Map<String, Long> newOverTime,
        Map<String, Long> statuses,
        Map<String, Long> requests) {
    public static final List<String> MEASURES =
            List.of("Registered", "New", "Modified", "Special status", "Asked to confirm", "Confirmed");

    /** Numbers of registrations, in the order of {@link #MEASURES}. */
    public record Counts(long held, long added, long modified, long special, long asked, long confirmed) {
        static final Counts NONE = new Counts(0, 0, 0, 0, 0, 0);

        Counts plus(Counts more) {
            return new Counts(
                    held + more.held,
                    added + more.added,
                    modified + more.modified,
                    special + more.special,
                    asked + more.asked,
                    confirmed + more.confirmed);
        }

        public List<Long> values() {
            return List.of(held, added, modified, special, asked, confirmed);
        }
    }

    /** The counts by one property, the most registered first. */
    public record Breakdown(String by, Map<String, Counts> rows) {
        public Map<String, Long> largest(int limit) {
            Map<String, Long> largest = new LinkedHashMap<>();
            rows.entrySet().stream()
                    .limit(limit)
                    .forEach(row -> largest.put(row.getKey(), row.getValue().held()));
            return largest;
        }
    }

    /** One figure a row, under {@link Figure#HEADER}. */
    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>();
        add(figures, "All", "All", total);
        breakdowns.forEach(
                breakdown -> breakdown.rows().forEach((name, counts) -> add(figures, breakdown.by(), name, counts)));
        newOverTime.forEach((step, count) -> figures.add(Figure.of("Date", step, "New", count)));
        statuses.forEach((status, count) -> figures.add(Figure.of("Special status", status, "Set", count)));
        requests.forEach((status, count) -> figures.add(Figure.of("Confirmation status", status, "Requests", count)));
        return figures;
    }

    private static void add(List<Figure> figures, String table, String item, Counts counts) {
        for (int i = 0; i < MEASURES.size(); i++) {
            figures.add(Figure.of(table, item, MEASURES.get(i), counts.values().get(i)));
        }
    }
}
