package org.openibrd.journal;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.openibrd.db.Database;

/** Figures from this site's logs. */
public final class LogCounts {
    /** How many queries of one kind took this many milliseconds, rounded down. */
    public record Timing(String event, long millis, long count) {}

    private final Database database;

    public LogCounts(Database database) {
        this.database = database;
    }

    /** Wrong passwords, tokens, recovery answers and handover codes, and tries while locked out, by event. */
    public Map<String, Long> refusals(Instant from, Instant until) {
        return totals(handle -> handle.select("""
                SELECT event, count(*) FROM journal WHERE kind = 'ACCESS' AND at >= ? AND at < ?
                AND (event LIKE '% failed' OR event LIKE '% locked' OR event LIKE '% refused')
                GROUP BY event""", from.toEpochMilli(), until.toEpochMilli()));
    }

    /** How often the access log has this event for each user. */
    public Map<String, Long> byUser(String event, Instant from) {
        return totals(handle -> handle.select(
                "SELECT who, count(*) FROM journal WHERE kind = 'ACCESS' AND at >= ? AND event = ? GROUP BY who",
                from.toEpochMilli(),
                event));
    }

    /** Those who read at least this many records, and how many. The minutes of both times count whole. */
    public Map<String, Long> readers(Instant from, Instant until, long least) {
        return totals(handle -> handle.select("""
                SELECT who, sum(records) FROM records_read WHERE minute BETWEEN ? AND ?
                GROUP BY who HAVING sum(records) >= ?""", RecordsRead.minute(from), RecordsRead.minute(until), least));
    }

    /** For each user, the most records that they read in one hour of the clock. Both times are whole hours. */
    public Map<String, Long> busiestHours(Instant from, Instant until) {
        return totals(handle -> handle.select("""
                SELECT who, max(records) FROM (
                    SELECT who, sum(records) AS records FROM records_read WHERE minute >= ? AND minute < ?
                    GROUP BY who, minute / 60) hours
                GROUP BY who""", RecordsRead.minute(from), RecordsRead.minute(until)));
    }

    /** By event, and the quickest first. */
    public List<Timing> timings(Instant from, Instant until) {
        return database.read(handle -> handle.select("""
                        SELECT event, micros / 1000, count(*) FROM journal WHERE kind = 'QUERY' AND at >= ? AND at < ?
                        GROUP BY 1, 2 ORDER BY 1, 2""", from.toEpochMilli(), until.toEpochMilli())
                .map((row, context) -> new Timing(row.getString(1), row.getLong(2), row.getLong(3)))
                .list());
    }

    private Map<String, Long> totals(Function<Handle, Query> query) {
        Map<String, Long> totals = new TreeMap<>();
        database.read(handle -> query.apply(handle)
                        .map((row, context) -> Map.entry(row.getString(1), row.getLong(2)))
                        .list())
                .forEach(total -> totals.put(total.getKey(), total.getValue()));
        return totals;
    }
}
