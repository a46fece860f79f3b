package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.db.Dialect;
import org.openibrd.owners.ConfirmationRound;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class ExpiryTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"2031-06", "06/2031", "6.2031", "06/31", "JUN 2031", "juin 2031", "Июнь 2031", "2031-06-30"})
    void aMonthIsReadAsLabelsPrintIt(String typed) {
        assertThat(FieldRules.tidy(Field.BATTERY_EXPIRY, typed)).isEqualTo("2031-06");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2031", "13/2031", "00/2031", "jui 2031", "06/07/2031", "06/3031", "soon"})
    void whatIsNoMonthOrCouldBeTwoIsRefused(String typed) {
        assertThat(FieldRules.check(Field.BATTERY_EXPIRY, FieldRules.tidy(Field.BATTERY_EXPIRY, typed)))
                .isPresent();
    }

    @Test
    void anOwnerIsRemindedOnceOfEachDateAndToldHowToDisposeOfTheBeacon(@TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            YearMonth now = YearMonth.from(site.clock.instant().atOffset(ZoneOffset.UTC));
            RegistrationKey due = add(site, 1, now.plusMonths(2), "");
            add(site, 2, now.plusMonths(4), "");
            add(site, 3, now, "LOST");
            ConfirmationRound round = ConfirmationTest.round(site);
            round.step();

            assertThat(remindersAfterADay(site, round))
                    .singleElement()
                    .asString()
                    .contains("The battery is due to be replaced", "Never put a beacon in the rubbish");
            assertThat(remindersAfterADay(site, round)).hasSize(1);
            site.node.registry.edit(
                    TestSite.OPERATOR,
                    due,
                    Map.of(Field.BATTERY_EXPIRY, now.minusMonths(1).toString()),
                    new Precondition.Any());
            assertThat(remindersAfterADay(site, round))
                    .hasSize(2)
                    .last()
                    .asString()
                    .contains("has expired");

            Http ann = Forms.owner(site.serve(), 4, "", "BatteryExpiry", "01/2020");
            assertThat(ann.get("/my").text()).contains("The battery has expired: 01/2020", "goes off by accident");
            assertThat(ann.get("/my/label").text()).contains("Battery expires: 2020-01", "Ben Marsh");
            assertThat(ann.follow(ann.post("/my/status", "SpecialStatus", "REPLACED"))
                            .text())
                    .contains("Never put a beacon in the rubbish");
        }
    }

    private static RegistrationKey add(TestSite site, int serial, YearMonth battery, String status) {
        Map<Field, String> fields = Samples.plb(serial);
        fields.putAll(
                Map.of(Field.EMAIL, "ann@example.org", Field.BATTERY_EXPIRY, battery.toString(), Field.STATUS, status));
        return site.register(fields).key();
    }

    private static List<String> remindersAfterADay(TestSite site, ConfirmationRound round) {
        site.clock.move(Duration.ofHours(25));
        ConfirmationTest.vouchForClock(site);
        round.step();
        return site.node.database.read(
                handle -> handle.select("SELECT body FROM mail_queue WHERE tag LIKE 'expiry %' ORDER BY id")
                        .mapTo(String.class)
                        .list());
    }
}
