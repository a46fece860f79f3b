package org.openibrd.bench;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.InstantSource;
import java.time.YearMonth;
import java.time.ZoneOffset;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import org.openibrd.reports.OperatorReports;
import org.openibrd.reports.RegistryReport;
import org.openibrd.reports.RegistryReports;
import org.openibrd.reports.ReportPeriod;
import org.openibrd.reports.ReportRows;
import org.openibrd.reports.Uptime;

/** A stopped site's reports. They are made in this process, since their pages take no token. */
final class Reports {
    private static final int TRIES = 3;

    private Reports() {}

    static void measure(BenchSite site, Scores scores) throws Exception {
        forgetCounts(site);
        try (Node node = Node.open(site.config, InstantSource.system())) {
            long start = System.nanoTime();
            count(node);
            scores.figure("Counting the records for the first report", Timings.secondsSince(start), "s");
            scores.figure(
                    "The statistics",
                    Timings.of(TRIES, number -> statistics(node)).medianMillis(),
                    "ms");
            OperatorReports operations = new OperatorReports(
                    node.config, node.database, new Uptime(node.database, node.ledger, node.firstCopy), node.clock);
            Timings timings = Timings.of(TRIES, number -> operations.of(new Actor.CommandLine(), lastTwoMonths()));
            scores.figure("The operator's report", timings.medianMillis(), "ms");
        }
    }

    /** A site would otherwise do this in the background, while some other row is timed. */
    static void count(BenchSite site) throws Exception {
        try (Node node = Node.open(site.config, InstantSource.system())) {
            count(node);
        }
    }

    /** The site may have counted some records while it ran. */
    private static void forgetCounts(BenchSite site) throws SQLException {
        String empty = site.config.sqliteFile().isPresent() ? "DELETE FROM " : "TRUNCATE ";
        try (Connection database = site.database()) {
            Sql.run(
                    database,
                    empty + "report_row",
                    empty + "report_event",
                    "DELETE FROM site_state WHERE name = 'report rows after'");
        }
    }

    private static void count(Node node) throws Exception {
        Timings.await(Duration.ZERO, () -> statistics(node).complete());
    }

    private static RegistryReport statistics(Node node) {
        return new RegistryReports(node.database, node.firstCopy, new ReportRows(node.database, node.ledger))
                .of(new Actor.CommandLine(), lastTwoMonths());
    }

    /** They hold the whole run, even if a month ends during it. */
    private static ReportPeriod lastTwoMonths() {
        YearMonth now = YearMonth.now(ZoneOffset.UTC);
        return new ReportPeriod(now.minusMonths(1).atDay(1), now.atEndOfMonth());
    }
}
