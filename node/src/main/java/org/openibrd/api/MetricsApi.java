package org.openibrd.api;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.openibrd.auth.Permission;
import org.openibrd.config.Program;
import org.openibrd.http.Reply;
import org.openibrd.http.Route;
import org.openibrd.journal.Journal;
import org.openibrd.replication.FederationStatus;
import org.openibrd.upkeep.monitoring.Alarm;
import org.openibrd.upkeep.monitoring.Monitor;
import org.openibrd.upkeep.monitoring.Vitals;

/** This site's figures in Prometheus's text format. */
public final class MetricsApi {
    private final Monitor monitor;
    private final Journal journal;

    public MetricsApi(Monitor monitor, Journal journal) {
        this.monitor = monitor;
        this.journal = journal;
    }

    public List<Route> routes() {
        return List.of(Route.get(
                "/metrics",
                Permission.READ_STATUS,
                request -> Reply.bytes(
                        "text/plain; version=0.0.4; charset=utf-8",
                        text(monitor.read(request.actor())).getBytes(StandardCharsets.UTF_8))));
    }

    private String text(Monitor.Reading reading) {
        Vitals vitals = reading.vitals();
        Exposition out = new Exposition();
        out.family("build_info", "gauge", "The program's version.").sample("version", Program.VERSION, 1);
        out.gauge("serving", "1 if look-ups can be served.", vitals.servesLookUps() ? 1 : 0);
        out.gauge(
                "start_time_seconds",
                "When this process started.",
                vitals.started().getEpochSecond());
        out.gauge(
                "heap_used_bytes",
                "Memory in use.",
                Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
        vitals.machine()
                .freeBytes()
                .ifPresent(free -> out.gauge("disk_free_bytes", "Free space on the fullest disk.", free));
        out.family(
                "certificate_expiry_time_seconds", "gauge", "When each certificate ends, or 0 if it cannot be read.");
        vitals.machine()
                .certificates()
                .forEach((name, end) -> out.sample(
                        "certificate", name, end.map(Instant::getEpochSecond).orElse(0L)));
        out.family("alarms", "gauge", "Alarms that stand, by cause.");
        for (Alarm.Cause cause : Alarm.Cause.values()) {
            out.sample(
                    "cause",
                    cause.label(),
                    reading.alarms().stream()
                            .filter(alarm -> alarm.cause() == cause)
                            .count());
        }
        Map<String, Journal.Total> queries = journal.queries();
        out.family("queries_total", "counter", "Queries that this process has answered.");
        queries.forEach((query, total) -> out.sample("query", query, total.count()));
        out.family("query_seconds_total", "counter", "The time that they took.");
        queries.forEach(
                (query, total) -> out.sample("query", query, total.took().toNanos() / 1e9));
        vitals.stored().ifPresent(records -> stored(out, records, vitals.at()));
        return out.text.toString();
    }

    private static void stored(Exposition out, Vitals.Records records, Instant now) {
        out.gauge("changes", "Changes that this site holds.", records.changes());
        out.gauge("changes_set_aside", "Changes that could not be merged.", records.quarantined());
        out.gauge("recent_failed_sign_ins", "Failed sign-ins in the last ten minutes.", records.failedSignIns());
        out.gauge("mail_waiting", "Messages in the mail queue.", records.mail().waiting());
        records.backup().ifPresent(backup -> {
            out.gauge("last_backup_time_seconds", "When the last scheduled backup was tried.", backup.at() / 1000);
            out.gauge("last_backup_ok", "1 if it was written and verified.", backup.ok() ? 1 : 0);
        });
        records.verify()
                .ifPresent(last ->
                        out.gauge("verify_differences", "Differences that the last verify left.", last.differences()));
        List<FederationStatus.Row> peers = records.federation().peers();
        out.byPeer("peer_reachable", "1 if the peer is in touch.", peers, row -> row.reachable() ? 1 : 0);
        out.byPeer("peer_pending_changes", "Changes that the peer lacks.", peers, FederationStatus.Row::pending);
        out.byPeer(
                "peer_queue_age_seconds",
                "The age of the oldest of them.",
                peers,
                row -> row.oldest()
                        .map(made -> Duration.between(made, now).toSeconds())
                        .orElse(0L));
        out.byPeer(
                "peer_clock_ahead_seconds",
                "How far the peer's clock is ahead.",
                peers,
                row -> row.peer().clockAhead() / 1e3);
    }

    /** Samples belong to the family that was named last. */
    private static final class Exposition {
        private final StringBuilder text = new StringBuilder();
        private String name = "";

        Exposition family(String suffix, String type, String help) {
            name = "ibrd_" + suffix;
            text.append("# HELP %1$s %2$s\n# TYPE %1$s %3$s\n".formatted(name, help, type));
            return this;
        }

        void gauge(String suffix, String help, long value) {
            family(suffix, "gauge", help);
            text.append(name).append(' ').append(value).append('\n');
        }

        void sample(String label, String labelled, Number value) {
            String escaped =
                    labelled.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
            text.append("%s{%s=\"%s\"} %s\n".formatted(name, label, escaped, value));
        }

        void byPeer(
                String suffix,
                String help,
                List<FederationStatus.Row> peers,
                Function<FederationStatus.Row, Number> value) {
            family(suffix, "gauge", help);
            peers.forEach(row -> sample("peer", row.site().name(), value.apply(row)));
        }
    }
}
