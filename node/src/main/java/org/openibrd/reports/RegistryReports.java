package org.openibrd.reports;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Countries;
import org.openibrd.db.Database;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.FieldType;
import org.openibrd.reports.RegistryReport.Breakdown;
import org.openibrd.reports.RegistryReport.Counts;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.Language;

/** Works out the statistics. The database does the counting, so memory does not grow with the registry. */
public final class RegistryReports {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Manufacturers are typed freely, so there is no end to their names. */
    private static final int MOST_ROWS = 500;

    private static final String COUNTS = """
            SELECT country, kind, manufacturer,
                count(*) FILTER (WHERE created_at < :until AND coalesce(gone, 0) <= 0) AS held,
                count(*) FILTER (WHERE created_at >= :from AND created_at < :until) AS added,
                count(*) FILTER (WHERE edits > 0) AS modified,
                count(*) FILTER (WHERE statuses > 0) AS special,
                count(*) FILTER (WHERE requests > 0) AS asked,
                count(*) FILTER (WHERE confirmations > 0) AS confirmed
            FROM report_row LEFT JOIN (
                SELECT object_id,
                    count(*) FILTER (WHERE event = 'LEFT') - count(*) FILTER (WHERE event = 'RETURNED') AS gone,
                    count(*) FILTER (WHERE event = 'EDITED') AS edits,
                    count(*) FILTER (WHERE event = 'STATUS') AS statuses,
                    count(*) FILTER (WHERE event = 'ASKED') AS requests,
                    count(*) FILTER (WHERE event = 'CONFIRMED') AS confirmations
                FROM report_event WHERE at < :until AND (at >= :from OR event IN ('LEFT', 'RETURNED'))
                GROUP BY object_id) AS events ON events.object_id = report_row.object_id
            GROUP BY 1, 2, 3 ORDER BY 4 DESC, 1, 2, 3""";

    private record Cell(String country, String kind, String manufacturer, Counts counts) {}

    private final Database database;
    private final FirstCopy firstCopy;
    private final ReportRows rows;

    public RegistryReports(Database database, FirstCopy firstCopy, ReportRows rows) {
        this.database = database;
        this.firstCopy = firstCopy;
        this.rows = rows;
    }

    public RegistryReport of(Actor by, ReportPeriod period) {
        by.require(Permission.READ_REPORTS);
        firstCopy.requireComplete();
        boolean complete = rows.catchUp(PATIENCE);
        Map<String, Counts> kinds = new HashMap<>();
        Map<String, Counts> countries = new HashMap<>();
        Map<String, Counts> makers = new HashMap<>();
        return database.read(handle -> {
            within(handle, COUNTS, period)
                    .setFetchSize(1_000)
                    .map((row, context) -> cell(row))
                    .filter(cell -> !cell.counts().equals(Counts.NONE))
                    .forEach(cell -> {
                        add(kinds, cell.kind(), cell.counts());
                        add(countries, cell.country(), cell.counts());
                        add(makers, cell.manufacturer(), cell.counts());
                    });
            return new RegistryReport(
                    period,
                    complete,
                    kinds.values().stream().reduce(Counts.NONE, Counts::plus),
                    List.of(ranked("Beacon type", kinds), ranked("Country", countries), ranked("Manufacturer", makers)),
                    newOverTime(handle, period),
                    byCode(handle, ReportEvent.Type.STATUS, FieldType.STATUS, period),
                    byCode(handle, ReportEvent.Type.ASKED, FieldType.CONFIRMATION, period));
        });
    }

    private static Cell cell(ResultSet row) throws SQLException {
        int mid = row.getInt("country");
        String kind = row.getString("kind");
        String manufacturer = row.getString("manufacturer");
        return new Cell(
                mid + Countries.byMid(mid).map(country -> " " + country.name()).orElse(""),
                kind.equals(BeaconKind.UNKNOWN.name()) ? "Not known" : kind,
                manufacturer.isEmpty() ? "Not known" : manufacturer,
                new Counts(
                        row.getLong("held"),
                        row.getLong("added"),
                        row.getLong("modified"),
                        row.getLong("special"),
                        row.getLong("asked"),
                        row.getLong("confirmed")));
    }

    private static void add(Map<String, Counts> sums, String name, Counts counts) {
        sums.merge(sums.size() < MOST_ROWS || sums.containsKey(name) ? name : "Others", counts, Counts::plus);
    }

    private static Breakdown ranked(String by, Map<String, Counts> sums) {
        Map<String, Counts> ranked = new LinkedHashMap<>();
        sums.entrySet().stream()
                .sorted(Comparator.comparingLong((Map.Entry<String, Counts> row) ->
                                -row.getValue().held())
                        .thenComparing(Map.Entry::getKey))
                .forEach(row -> ranked.put(row.getKey(), row.getValue()));
        return new Breakdown(by, ranked);
    }

    private static Map<String, Long> newOverTime(Handle handle, ReportPeriod period) {
        Map<String, Long> steps = new TreeMap<>();
        period.first().datesUntil(period.last().plusDays(1)).forEach(day -> steps.put(period.step(day), 0L));
        within(handle, """
                        SELECT created_at / 86400000, count(*) FROM report_row
                        WHERE created_at >= :from AND created_at < :until GROUP BY 1""", period)
                .map((row, context) -> Map.entry(LocalDate.ofEpochDay(row.getLong(1)), row.getLong(2)))
                .forEach(day -> steps.merge(period.step(day.getKey()), day.getValue(), Long::sum));
        return steps;
    }

    private static Map<String, Long> byCode(
            Handle handle, ReportEvent.Type event, FieldType type, ReportPeriod period) {
        Map<String, Long> named = new LinkedHashMap<>();
        type.codes().forEach(code -> named.put(type.show(code, Language.EN), 0L));
        within(handle, """
                        SELECT code, count(DISTINCT object_id) FROM report_event
                        WHERE event = :event AND at >= :from AND at < :until GROUP BY 1""", period)
                .bind("event", event.name())
                .map((row, context) -> Map.entry(row.getString(1), row.getLong(2)))
                .forEach(count -> named.merge(label(type, count.getKey()), count.getValue(), Long::sum));
        return named;
    }

    private static String label(FieldType type, String code) {
        return code.equals(ReportEvent.ERASED) ? "Erased since" : type.show(code, Language.EN);
    }

    private static Query within(Handle handle, String sql, ReportPeriod period) {
        return handle.createQuery(sql)
                .bind("from", period.start().toEpochMilli())
                .bind("until", period.end().toEpochMilli());
    }
}
