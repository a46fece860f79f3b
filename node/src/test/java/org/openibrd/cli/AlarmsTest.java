package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.app.MonitoringModule;
import org.openibrd.app.Node;
import org.openibrd.auth.Role;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.db.SiteState;
import org.openibrd.journal.Entry;
import org.openibrd.journal.SiteEvents;
import org.openibrd.ledger.Author;
import org.openibrd.mail.Mail;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.Verifications;
import org.openibrd.reports.ReportPeriod;
import org.openibrd.sites.Site;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Banner;
import org.openibrd.text.Json;
import org.openibrd.upkeep.backup.BackupSchedule;
import org.openibrd.upkeep.monitoring.Alarm;
import org.openibrd.upkeep.monitoring.Alarm.Cause;
import org.openibrd.upkeep.monitoring.Monitor;

@ParameterizedClass
@EnumSource(Dialect.class)
class AlarmsTest {
    private final Dialect dialect;
    private TestSite site;
    private MonitoringModule watch;

    AlarmsTest(Dialect dialect) {
        this.dialect = dialect;
    }

    @BeforeEach
    void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(
                folder,
                "north",
                dialect,
                Map.of(Settings.ALARMS_MAIL_TO, "duty@example.org", Settings.ALARMS_FREE_DISK_MB, "0"));
        watch = new MonitoringModule(site.node);
    }

    @AfterEach
    void close() {
        // The quick tests skip PostgreSQL before a site is made.
        if (site != null) {
            site.close();
        }
    }

    @Test
    void readingFarMoreThanUsualRaisesAnAlarm() {
        site.node.journal.add(Entry.Kind.QUERY, "busy", "", "search", "", 900, Duration.ZERO);
        site.node.journal.add(Entry.Kind.QUERY, "quiet", "", "search", "", 30, Duration.ZERO);
        site.clock.move(Duration.ofDays(3));
        Map.of("busy", 2_000, "quiet", 600, "dormant", 500, "new", 499)
                .forEach((who, read) ->
                        site.node.journal.add(Entry.Kind.QUERY, who, "", "search export", "", read, Duration.ZERO));
        site.node.journal.flush();
        assertThat(watch.monitor.read().alarms())
                .filteredOn(alarm -> alarm.cause() == Cause.BULK_READING)
                .extracting(Alarm::subject)
                .containsExactly("dormant", "quiet");
    }

    @Test
    void anAlarmIsMailedOnceWhenRaisedAndOnceWhenClearedEvenAcrossARestart() {
        failSignIns(49);
        assertThat(causes()).isEmpty();
        failSignIns(1);
        watch.alarmMail.tell(watch.monitor.read());
        assertThat(watch.banners(TestSite.OPERATOR))
                .extracting(Banner::title)
                .containsExactly("Alarm: 50 sign-ins failed in ten minutes");
        assertThat(watch.banners(site.user("rcc", Role.SAR))).isEmpty();

        failSignIns(5);
        watch = new MonitoringModule(site.node);
        watch.alarmMail.tell(watch.monitor.read());
        site.clock.move(Duration.ofMinutes(11));
        watch.alarmMail.tell(watch.monitor.read());
        watch.alarmMail.tell(watch.monitor.read());

        List<String> mail = site.node.database.read(
                handle -> handle.select("SELECT recipient || ' ' || subject FROM mail_queue ORDER BY id")
                        .mapTo(String.class)
                        .list());
        assertThat(mail)
                .containsExactly(
                        "duty@example.org Alarm at north: 50 sign-ins failed in ten minutes",
                        "duty@example.org Cleared at north: 50 sign-ins failed in ten minutes");
        assertThat(watch.banners(TestSite.OPERATOR)).isEmpty();
        assertThat(watch.operations
                        .of(TestSite.OPERATOR, ReportPeriod.parse("2000", "2099"))
                        .eventsOf(SiteEvents.Type.ALARM_RAISED))
                .hasSize(1);
    }

    @Test
    void eachReadingIsOfferedForMailOnceAndItsAlarmsStay() {
        failSignIns(50);
        Monitor.Reading reading = watch.monitor.read();

        assertThat(watch.monitor.takeLatest()).contains(reading);
        assertThat(watch.monitor.takeLatest()).isEmpty();
        assertThat(watch.monitor.alarms(TestSite.OPERATOR)).hasSize(1);
    }

    @Test
    void aSiteThatWasNeverMetIsTheMastersToWatch() {
        FederationStatus.Row unmet = new FederationStatus.Row(
                new Site("west", "", "", "", 3),
                site.node.peers.of("west"),
                FederationStatus.Contact.LOST,
                9,
                0,
                Optional.empty());

        assertThat(new FederationStatus("south", "north", List.of(unmet)).watched())
                .isEmpty();
        assertThat(new FederationStatus("north", "north", List.of(unmet)).watched())
                .containsExactly(unmet);
    }

    @Test
    void eachCauseRaisesItsAlarm() {
        site.node.journal.add(Entry.Kind.QUERY, "rcc", "", "search", "", 2_000, Duration.ZERO);
        assertThat(causes()).isEmpty();
        site.node.journal.add(Entry.Kind.QUERY, "rcc", "", "search export", "", 3_000, Duration.ZERO);
        site.node.ledger.update(transaction -> site.node.sites.add(
                transaction,
                Author.SYSTEM,
                "south",
                "https://127.0.0.1:1/sync",
                SiteKey.generate("south", "127.0.0.1", site.clock.instant()).certificate()));
        site.node.outbox.queue(new Mail("ann@example.org", "Hello", "", "test"));
        assertThat(causes()).containsExactly(Cause.BULK_READING);

        site.clock.move(Duration.ofMinutes(16));
        new Verifications(site.node.database)
                .record(new Verifications.Outcome(0, 2, 0, 9, List.of(), List.of(), List.of()));
        site.node.database.update(handle -> {
            SiteState.put(
                    handle,
                    "last backup",
                    Json.write(new BackupSchedule.LastBackup(site.clock.millis(), false, "No room.")));
            handle.execute(
                    "INSERT INTO ledger_set_aside SELECT id, object_id, 0, 'unreadable' FROM ledger_change ORDER BY seq LIMIT 1");
        });
        assertThat(causes())
                .containsExactly(
                        Cause.SILENT_PEER,
                        Cause.AGEING_QUEUE,
                        Cause.BULK_READING,
                        Cause.SET_ASIDE,
                        Cause.VERIFY,
                        Cause.BACKUP,
                        Cause.MAIL);

        site.node.peers.answered("south", site.node.ledger.versionVector());
        assertThat(causes()).doesNotContain(Cause.SILENT_PEER, Cause.AGEING_QUEUE);

        site.node.database.update(handle -> SiteState.remove(handle, "last backup"));
        Instant end = SiteKey.load(site.home).certificate().getNotAfter().toInstant();
        site.clock.move(Duration.between(site.clock.instant(), end).minusDays(20));
        assertThat(watch.monitor.read().alarms())
                .extracting(Alarm::title)
                .contains(
                        "A backup is overdue",
                        "The site certificate expires on " + end.toString().substring(0, 10));
    }

    @Test
    void lowDiskShowsEvenWithNoDatabase() {
        site.close();
        site.node = Node.open(Config.load(site.home, Map.of("IBRD_ALARMS_FREE_DISK_MB", "999999999")), site.clock);
        watch = new MonitoringModule(site.node);
        site.node.database.close();

        assertThat(watch.monitor.read().alarms())
                .extracting(Alarm::cause)
                .containsExactly(Cause.DATABASE, Cause.LOW_DISK);
        assertThat(watch.banners(TestSite.OPERATOR))
                .extracting(Banner::title)
                .containsExactly("Alarm: The database cannot be read (and 1 more)");
    }

    @Test
    void metricsAreForAdministratorsInPrometheussFormat() {
        site.serve();
        Http rescuer = Http.api(site, "rcc", Role.SAR);
        rescuer.get("/api/v1/beacons/" + Samples.plbId(1)).expect(404);
        rescuer.get("/metrics").expect(403);

        List<String> lines = Http.api(site, "watcher", Role.ADMIN)
                .get("/metrics")
                .expect(200)
                .body()
                .lines()
                .toList();

        assertThat(lines)
                .contains(
                        "ibrd_serving 1",
                        "ibrd_queries_total{query=\"look-up\"} 1",
                        "ibrd_alarms{cause=\"low_disk\"} 0")
                .allMatch(line -> line.matches("# (HELP|TYPE) ibrd_\\w+ .+|ibrd_\\w+(\\{\\w+=\"[^\"]*\"})? [-\\d.E]+"));
    }

    private void failSignIns(int times) {
        IntStream.range(0, times).forEach(attempt -> site.node.journal.access("ann", "192.0.2.1", "sign-in failed"));
        site.node.journal.flush();
    }

    private List<Cause> causes() {
        site.node.journal.flush();
        return watch.monitor.read().alarms().stream().map(Alarm::cause).toList();
    }
}
