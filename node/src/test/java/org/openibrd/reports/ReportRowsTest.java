package org.openibrd.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registry;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class ReportRowsTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void eventsThatAreAddedOneByOneAreThoseOfTheWholeHistory(Dialect dialect, @TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            ReportRows rows = new ReportRows(site.node.database, site.node.ledger);
            Registration made = site.register(Samples.plb(1));
            Random random = new Random(1);
            for (int number = 0; number < 60; number++) {
                site.clock.move(Duration.ofHours(1));
                change(site, made, number * 5 % 12, number);
                if (random.nextInt(4) > 0) {
                    rows.catchUp(PATIENCE);
                    assertThat(stored(site))
                            .containsExactlyInAnyOrderElementsOf(ReportEvent.of(
                                    site.node.ledger.history(made.key().ref())));
                }
            }
            assertThat(stored(site))
                    .extracting(ReportEvent::type)
                    .contains(ReportEvent.Type.STATUS, ReportEvent.Type.LEFT, ReportEvent.Type.RETURNED);
        }
    }

    @Test
    void nothingIsCountedInTheBackgroundUntilAnUploadHasEnded(@TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            ReportRows rows = new ReportRows(site.node.database, site.node.ledger);
            site.register(Samples.plb(1));

            rows.step(() -> true);
            rows.step(() -> true);
            assertThat(counted(site)).isZero();

            rows.step(() -> false);
            assertThat(counted(site)).isOne();
        }
    }

    @ParameterizedTest
    @CsvSource({"SQLITE, ledger_object, id", "SQLITE, ledger_change, object_id", "POSTGRESQL, ledger_object, id"})
    void aDamagedRegistrationHoldsUpNoOtherAndIsCountedOnceItIsRepaired(
            Dialect dialect, String table, String objectId, @TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            ReportRows rows = new ReportRows(site.node.database, site.node.ledger);
            site.register(Samples.plb(1));
            Registration damaged = site.register(Samples.plb(2));
            change(site, damaged, 4, 0);
            site.register(Samples.plb(3));
            Ref ref = damaged.key().ref();
            List<Change> history = site.node.ledger.history(ref);
            site.node.database.update(handle -> handle.execute(
                    "UPDATE %s SET packed = ? WHERE %s = (SELECT id FROM ledger_object WHERE type = ? AND key = ?)"
                            .formatted(table, objectId),
                    new byte[9],
                    ref.type(),
                    ref.key()));

            assertThat(rows.catchUp(PATIENCE)).isTrue();
            assertThat(counted(site)).isEqualTo(2);

            new Repairs(site.node.ledger, site.node.database).repair(ref, history);
            rows.catchUp(PATIENCE);
            assertThat(counted(site)).isEqualTo(3);
            assertThat(stored(site)).isNotEmpty().containsExactlyInAnyOrderElementsOf(ReportEvent.of(history));
            assertThat(site.node.database.read(ReportTables::damaged)).isEmpty();
        }
    }

    private static int counted(TestSite site) {
        return site.node.database.read(handle -> handle.select("SELECT count(*) FROM report_row")
                .mapTo(int.class)
                .one());
    }

    private static void change(TestSite site, Registration made, int kind, int number) {
        site.node.ledger.write(transaction -> {
            RegistrationWriter writer = new RegistrationWriter(transaction, TestSite.OPERATOR);
            State state = transaction.get(made.key().ref());
            String idle = Registry.existing(state).idleSince().toString();
            return switch (kind) {
                case 0 -> writer.note(state, Map.of(Field.ARCHIVED_AS_OF, idle), "archive");
                case 1 ->
                    writer.setState(
                            made.key(), number / 12 == 2 ? RegistrationState.CLOSED : RegistrationState.OPEN, "settle");
                case 2 -> writer.noteResent(state, "upload");
                case 3, 4, 5 -> writer.edit(state, Map.of(Field.STATUS, kind == 4 ? "LOST" : ""), "status");
                default -> writer.edit(state, Map.of(Field.ADDITIONAL_DATA, "Remark " + number), "edit");
            };
        });
    }

    private static List<ReportEvent> stored(TestSite site) {
        return site.node.database.read(handle -> handle.select("SELECT event, at, code FROM report_event")
                .map((row, context) ->
                        new ReportEvent(ReportEvent.Type.valueOf(row.getString(1)), row.getLong(2), row.getString(3)))
                .list());
    }
}
