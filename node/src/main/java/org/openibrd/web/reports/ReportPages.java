package org.openibrd.web.reports;

import gg.jte.generated.precompiled.reports.JteoperationsGenerated;
import gg.jte.generated.precompiled.reports.JtestatisticsGenerated;
import java.time.InstantSource;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.reports.Figure;
import org.openibrd.reports.OperatorReport;
import org.openibrd.reports.OperatorReports;
import org.openibrd.reports.RegistryReport;
import org.openibrd.reports.RegistryReports;
import org.openibrd.reports.ReportPeriod;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.SheetWriter;
import org.openibrd.web.Templates;

/** Each report for a month, a year or any days, as a page to read or print and as CSV. */
public final class ReportPages {
    private final RegistryReports statistics;
    private final OperatorReports operations;
    private final InstantSource clock;

    public ReportPages(RegistryReports statistics, OperatorReports operations, InstantSource clock) {
        this.statistics = statistics;
        this.operations = operations;
        this.clock = clock;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/reports", Permission.READ_REPORTS, this::statistics),
                Route.get("/reports/operations", Permission.READ_REPORTS, this::operations));
    }

    /** A bar's length, as a share of the longest. */
    public static String share(long value, Map<String, Long> all) {
        long most = Math.max(1, Collections.max(all.values()));
        return String.format(Locale.ROOT, "%.2f%%", 100.0 * value / most);
    }

    private Reply statistics(Request request) {
        RegistryReport report = statistics.of(request.actor(), period(request.query()));
        if (wantsCsv(request) && !report.complete()) {
            throw RefusedException.unavailable("The latest changes are still being counted. Try again in a minute.");
        }
        return wantsCsv(request)
                ? csv("statistics", report.period(), report.figures())
                : Templates.page(JtestatisticsGenerated::render, report, thisMonth());
    }

    private Reply operations(Request request) {
        OperatorReport report = operations.of(request.actor(), period(request.query()));
        return wantsCsv(request)
                ? csv("operations", report.period(), report.figures())
                : Templates.page(JteoperationsGenerated::render, report, thisMonth());
    }

    private ReportPeriod period(Params query) {
        String from = query.get("from");
        if (from.isBlank() && query.get("to").isBlank()) {
            return ReportPeriod.of(thisMonth());
        }
        return ReportPeriod.parse(from, query.get("to").isBlank() ? from : query.get("to"));
    }

    private YearMonth thisMonth() {
        return YearMonth.from(clock.instant().atOffset(ZoneOffset.UTC));
    }

    private static boolean wantsCsv(Request request) {
        return request.query().get("format").equals("csv");
    }

    private static Reply csv(String name, ReportPeriod period, List<Figure> figures) {
        SheetWriter.Format format = SheetWriter.Format.CSV;
        return Reply.stream(
                        format.mediaType(),
                        out -> SheetWriter.write(
                                format,
                                Figure.HEADER,
                                figures.stream()
                                        .map(figure -> figure.cells(period))
                                        .iterator(),
                                out))
                .download(name + "-" + period.first() + "-" + period.last() + ".csv");
    }
}
