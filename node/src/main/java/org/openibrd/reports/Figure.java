package org.openibrd.reports;

import java.util.List;

/** One value of a report, as a row of its CSV. */
public record Figure(String table, String item, String measure, String value) {
    public static final List<String> HEADER = List.of("From", "To", "Table", "Item", "Measure", "Value");

    static Figure of(String table, String item, String measure, long value) {
        return new Figure(table, item, measure, Long.toString(value));
    }

    public List<String> cells(ReportPeriod period) {
        return List.of(period.first().toString(), period.last().toString(), table, item, measure, value);
    }
}
