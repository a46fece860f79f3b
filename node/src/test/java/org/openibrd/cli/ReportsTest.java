package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.app.MonitoringModule;
import org.openibrd.db.Dialect;
import org.openibrd.db.SiteState;
import org.openibrd.journal.Entry;
import org.openibrd.ledger.Author;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.reports.Figure;
import org.openibrd.reports.OperatorReport;
import org.openibrd.reports.RegistryReport;
import org.openibrd.reports.ReportPeriod;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

@ParameterizedClass
@EnumSource(Dialect.class)
class ReportsTest {
    private final Dialect dialect;
    private TestSite site;
    private MonitoringModule watch;

    ReportsTest(Dialect dialect) {
        this.dialect = dialect;
    }

    @BeforeEach
    void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", dialect);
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
    void eachEventCountsInItsOwnPeriod() {
        at("2041-01-31T23:50:00Z");
        Registration first = site.register(Samples.plb(1));
        Registration second = site.register(Samples.plb(2));
        assertThat(report("2041-01").total()).isEqualTo(new RegistryReport.Counts(2, 2, 0, 0, 0, 0));

        at("2041-02-01T00:00:00Z");
        Map<Field, String> yacht = Samples.epirb(3);
        yacht.put(Field.BEACON_MANUFACTURER, "Acme Marine");
        site.register(yacht);
        edit(first, Field.OWNER_NAME, "Ann Moor");
        edit(first, Field.STATUS, "STOLEN");
        site.node.ledger.update(transaction -> RegistrationWriter.noteBySystem(
                transaction,
                transaction.get(Registrations.ref(second.key())),
                Map.of(Field.CONFIRMATION_STATUS, "UDEL", Field.CONFIRM_PRINT_DATE, "2041-02-01T00:00:00Z"),
                "request"));

        RegistryReport february = report("2041-02");
        assertThat(february.total()).isEqualTo(new RegistryReport.Counts(3, 1, 1, 1, 1, 0));
        assertThat(february.statuses()).containsEntry("Stolen", 1L).containsEntry("Lost", 0L);
        assertThat(february.requests()).containsEntry("Request undeliverable", 1L);
        assertThat(february.newOverTime()).hasSize(28).containsEntry("2041-02-01", 1L);
        assertThat(february.figures())
                .contains(
                        new Figure("Beacon type", "PLB", "Modified", "1"),
                        new Figure("Manufacturer", "ACME MARINE", "New", "1"))
                .anyMatch(figure -> figure.item().startsWith("232 United Kingdom")
                        && figure.value().equals("3"));
        assertThat(report("2041-01").total()).isEqualTo(new RegistryReport.Counts(2, 2, 0, 0, 0, 0));
        assertThat(report("2041").newOverTime()).hasSize(12).containsEntry("2041-01", 2L);

        watch.erasures.erase(
                TestSite.OPERATOR, first.hexId(), List.of(first.key().toString()));
        assertThat(report("2041").total()).isEqualTo(new RegistryReport.Counts(2, 3, 1, 1, 1, 0));
    }

    @Test
    void whatHappensLaterLeavesAPastReportAsItWas() {
        at("2041-01-10T00:00:00Z");
        List<Registration> all = IntStream.rangeClosed(1, 5)
                .mapToObj(serial -> site.register(Samples.plb(serial)))
                .toList();
        Registration erased = all.getLast();
        edit(erased, Field.BEACON_MANUFACTURER, "Quillon and Daughter");
        for (Registration one : all) {
            edit(one, Field.STATUS, "STOLEN");
            note(one, Map.of(Field.CONFIRMATION_STATUS, "SENT", Field.CONFIRM_PRINT_DATE, "2041-01-10T00:00:00Z"));
            note(one, Map.of(Field.CONFIRMATION_STATUS, "CFRM", Field.CONFIRMED_DATE, "2041-01-10T00:00:00Z"));
        }
        RegistryReport january = report("2041-01");
        assertThat(january.total()).isEqualTo(new RegistryReport.Counts(5, 5, 5, 5, 5, 5));

        at("2041-02-10T00:00:00Z");
        edit(all.get(0), Field.STATUS, "LOST");
        note(all.get(1), Map.of(Field.CONFIRMATION_STATUS, "SENT", Field.CONFIRM_PRINT_DATE, "2041-02-10T00:00:00Z"));
        note(all.get(1), Map.of(Field.CONFIRMED_DATE, "2041-02-10T00:00:00Z"));
        Registration idle = site.node.registry.get(TestSite.OPERATOR, all.get(2).key());
        note(idle, Map.of(Field.ARCHIVED_AS_OF, idle.idleSince().toString()));
        site.node.ledger.update(transaction -> transaction.set(
                all.get(3).key().ref(), Author.SYSTEM, "close", Map.of(Registrations.STATE_GROUP, "CLOSED")));
        assertThat(report("2041-01")).isEqualTo(january);

        watch.erasures.erase(
                TestSite.OPERATOR, erased.hexId(), List.of(erased.key().toString()));
        RegistryReport afterErasure = report("2041-01");
        assertThat(afterErasure.total()).isEqualTo(january.total());
        assertThat(afterErasure.statuses()).containsEntry("Stolen", 4L).containsEntry("Erased since", 1L);
        assertThat(afterErasure.figures().toString()).doesNotContainIgnoringCase("Quillon");
        RegistryReport february = report("2041-02");
        assertThat(february.total()).isEqualTo(new RegistryReport.Counts(2, 0, 1, 1, 1, 1));

        at("2041-03-10T00:00:00Z");
        edit(idle, Field.OWNER_NAME, "Ann Moor");
        assertThat(report("2041-03").total().held()).isEqualTo(3);
        // As after a fork, when the whole log is read again.
        site.node.database.update(handle -> SiteState.remove(handle, "report rows after"));
        assertThat(report("2041-02")).isEqualTo(february);
        assertThat(report("2041-01")).isEqualTo(afterErasure);
        assertThat(report("2041-03").total().held()).isEqualTo(3);
    }

    @Test
    void theOperatorsReportMeasuresOutagesAndResponseTimes() {
        at("2041-03-31T20:00:00Z");
        watch.uptime.beat();
        at("2041-03-31T20:00:40Z");
        watch.uptime.beat();
        at("2041-03-31T23:00:41Z");
        for (int beat = 0; beat < 90; beat++) {
            watch.uptime.beat();
            site.clock.move(Duration.ofSeconds(45));
        }
        at("2041-03-31T23:30:00Z");
        IntStream.rangeClosed(1, 100)
                .forEach(n -> site.node.journal.add(
                        Entry.Kind.QUERY, "rcc", "", "look-up", "", 1, Duration.ofMillis(n == 100 ? 31_000 : n)));
        site.node.journal.access("ann", "", "sign-in failed");
        site.node.journal.access("ann", "", "unlocked");
        site.node.journal.flush();
        at("2041-04-02T00:00:00Z");

        OperatorReport march = watch.operations.of(TestSite.OPERATOR, ReportPeriod.parse("2041-03"));

        assertThat(march.availability().outages()).hasSize(1);
        assertThat(march.availability().longest().toMinutes()).isBetween(179L, 180L);
        assertThat(march.availability().percent()).isBetween(24.5, 25.5);
        assertThat(march.responses())
                .containsExactly(new OperatorReport.ResponseTimes("look-up", 100, 50, 99, 31_000, 1));
        assertThat(march.failedAttempts()).isEqualTo(Map.of("sign-in failed", 1L));
        assertThat(march.standards().subList(0, 4))
                .allMatch(standard -> standard.verdict() == OperatorReport.Verdict.MISSED);
        assertThat(watch.operations
                        .of(TestSite.OPERATOR, ReportPeriod.of(YearMonth.of(2041, 2)))
                        .standards())
                .allMatch(standard -> standard.verdict() == OperatorReport.Verdict.UNMEASURED);
    }

    private void at(String time) {
        site.clock.move(Duration.between(site.clock.instant(), Instant.parse(time)));
    }

    private void edit(Registration one, Field field, String value) {
        site.node.registry.edit(TestSite.OPERATOR, one.key(), Map.of(field, value), new Precondition.Any());
    }

    private void note(Registration one, Map<Field, String> values) {
        site.node.ledger.update(transaction -> RegistrationWriter.noteBySystem(
                transaction, transaction.get(one.key().ref()), values, "note"));
    }

    private RegistryReport report(String period) {
        return watch.statistics.of(TestSite.OPERATOR, ReportPeriod.parse(period));
    }
}
