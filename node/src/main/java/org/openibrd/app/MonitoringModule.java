package org.openibrd.app;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openibrd.accounts.Locks;
import org.openibrd.accounts.PostponedFactors;
import org.openibrd.accounts.TokenUses;
import org.openibrd.api.HealthApi;
import org.openibrd.api.MetricsApi;
import org.openibrd.auth.Actor;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.journal.LogCounts;
import org.openibrd.registry.PastRecords;
import org.openibrd.reports.OperatorReports;
import org.openibrd.reports.RegistryReports;
import org.openibrd.reports.ReportRows;
import org.openibrd.reports.Uptime;
import org.openibrd.text.Banner;
import org.openibrd.upkeep.monitoring.AlarmMail;
import org.openibrd.upkeep.monitoring.Gauges;
import org.openibrd.upkeep.monitoring.Monitor;
import org.openibrd.upkeep.retention.ClockGuard;
import org.openibrd.upkeep.retention.ErasureTraces;
import org.openibrd.upkeep.retention.Erasures;
import org.openibrd.upkeep.retention.Retention;
import org.openibrd.upload.job.JobRunner;
import org.openibrd.web.admin.ErasePages;
import org.openibrd.web.help.ManualPages;
import org.openibrd.web.reports.ReportPages;
import org.openibrd.web.status.StatusPages;

/** Retention, reports and monitoring. */
public final class MonitoringModule implements AppModule {
    private static final Duration LOOK = Duration.ofSeconds(15);

    /** Time to hear from the peers and to make an overdue backup, before anything is mailed or archived. */
    private static final Duration SETTLING = Duration.ofMinutes(1);

    public final ClockGuard clockGuard;
    public final Erasures erasures;
    public final Retention retention;
    public final Uptime uptime;
    public final RegistryReports statistics;
    public final OperatorReports operations;
    public final Monitor monitor;
    public final AlarmMail alarmMail;
    private final Node node;
    private final ErasureTraces traces;
    private final ReportRows reportRows;

    public MonitoringModule(Node node) {
        this.node = node;
        clockGuard = new ClockGuard(node.database, node.clock, node.journal);
        traces = new ErasureTraces(node.database, node.ledger, node.journal, node.secret);
        erasures = new Erasures(node.ledger, node.firstCopy, node.journal, traces);
        retention = new Retention(node.config, node.database, node.ledger, node.peers, node.firstCopy, clockGuard);
        uptime = new Uptime(node.database, node.ledger, node.firstCopy);
        reportRows = new ReportRows(node.database, node.ledger);
        statistics = new RegistryReports(node.database, node.firstCopy, reportRows);
        operations = new OperatorReports(node.config, node.database, uptime, node.clock);
        monitor = new Monitor(
                node.config,
                new Gauges(
                        node.config,
                        node.database,
                        node.ledger,
                        node.peers,
                        node.outbox,
                        clockGuard,
                        node.rotations,
                        new Locks(node.accounts, node.lockouts, node.journal),
                        node.tokens,
                        new PostponedFactors(
                                node.accounts,
                                node.secondFactors,
                                node.secondFactorPolicy,
                                new LogCounts(node.database))));
        alarmMail = new AlarmMail(node.config, node.database, node.accounts, node.letters, node.outbox);
    }

    @Override
    public List<Route> pages() {
        return Stream.of(
                        new StatusPages(monitor, alarmMail, clockGuard).routes(),
                        new ManualPages().routes(),
                        new ReportPages(statistics, operations, node.clock).routes(),
                        new ErasePages(erasures, new PastRecords(node.ledger, node.history, node.journal)).routes())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Route> api() {
        return Stream.of(
                        new HealthApi(node.ledger, node.firstCopy, node.membership).routes(),
                        new MetricsApi(monitor, node.journal).routes())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Banner> banners(Actor actor) {
        return StatusPages.banners(monitor.alarms(actor));
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        clockGuard.begin();
        running.accept(Worker.start("uptime", uptime::beat));
        running.accept(Worker.start("token uses", () -> new TokenUses(node.database).store(node.tokens)));
        running.accept(Worker.start("monitor", after(LOOK, every(LOOK, monitor::read))));
        running.accept(Worker.startAlone(node.database, "watch", watch()));
        running.accept(Worker.startAlone(node.database, "retention", after(SETTLING, retention::step)));
    }

    /** These share a thread, since on PostgreSQL each job that runs alone holds a connection. */
    private Supplier<Duration> watch() {
        long settled = System.nanoTime() + SETTLING.toNanos();
        return () -> {
            // Each reading is tried once, so an alarm that cannot be mailed does not hold up the rest.
            monitor.takeLatest()
                    .filter(reading -> System.nanoTime() - settled > 0)
                    .ifPresent(alarmMail::tell);
            if (node.firstCopy.isComplete()) {
                traces.sweep();
            }
            return reportRows.step(
                    () -> node.searchReadiness.isPreparing() || JobRunner.isAtWork(node.database, node.clock));
        };
    }

    private static Supplier<Duration> every(Duration rest, Runnable work) {
        return () -> {
            work.run();
            return rest;
        };
    }

    private static Supplier<Duration> after(Duration delay, Supplier<Duration> step) {
        AtomicBoolean waited = new AtomicBoolean();
        return () -> waited.getAndSet(true) ? step.get() : delay;
    }
}
