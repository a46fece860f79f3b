package org.openibrd.reports;

import java.time.Duration;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.journal.LogCounts;
import org.openibrd.journal.SiteEvents;

/** Draws up the operator's report from what this site has recorded of itself. */
public final class OperatorReports {
    private final Database database;
    private final Uptime uptime;
    private final InstantSource clock;
    private final Duration logsKept;

    public OperatorReports(Config config, Database database, Uptime uptime, InstantSource clock) {
        this.database = database;
        this.uptime = uptime;
        this.clock = clock;
        this.logsKept = config.get(Settings.RETENTION_LOGS);
    }

    public OperatorReport of(Actor by, ReportPeriod period) {
        by.require(Permission.READ_REPORTS);
        LogCounts logs = new LogCounts(database);
        Map<String, List<LogCounts.Timing>> timings = logs.timings(period.start(), period.end()).stream()
                .collect(Collectors.groupingBy(LogCounts.Timing::event, TreeMap::new, Collectors.toList()));
        return new OperatorReport(
                period,
                uptime.between(period.start(), period.end()),
                uptime.between(
                        period.end().atOffset(ZoneOffset.UTC).minusYears(1).toInstant(), period.end()),
                timings.values().stream().map(OperatorReport.ResponseTimes::of).toList(),
                period.start().plus(logsKept).isBefore(clock.instant()),
                logs.refusals(period.start(), period.end()),
                database.read(handle -> SiteEvents.between(handle, period.start(), period.end())));
    }
}
