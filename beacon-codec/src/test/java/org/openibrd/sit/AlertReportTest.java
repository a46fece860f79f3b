package org.openibrd.sit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.beacon.HexId;

/** Made-up alerts in the US national layouts, and what a SIT 185 says beside its positions. */
class AlertReportTest {
    private static final String ID = "1D0C3FA124FFBFF";
    private static final String HEADER = "/00042 00000/3660/23 001 0002\n/171/366S\n";
    private static final String BODY = """
            **** 406 BEACON INITIAL LOCATED ALERT ****
            BEACON ID: 1D0C3 FA124 FFBFF      SITE ID: 10001
            **** DETECTION TIME AND POSITIONS FOR THE BEACON ****
            PROB EE SOL LATITUDE LONGITUDE DETECT TIME SAT NUM SOURCE SRR /BUFFER/BUFF_2
            70 N/A A 49 30.0N 6 15.0W 31 235900 DEC S13 008 UKMCC UKMCC
            30 N/A B 44 06.0S 030 45.0E 31 235900 DEC S13 008 UKMCC UKMCC
            DETECTION FREQUENCY: 406.0343 MHZ
            **** BEACON REGISTRATION DATABASE INFORMATION ****
            OWNER: Ann Marsh
            REMARKS: UNCORROBORATED TALES. REPLACES ADCE02A8F04106D
            **** SUPPORTING INFORMATION ****
            PREVIOUS MESSAGE INFORMATION:
            N/A 004 D 10 00.0N 010 00.0W 01 000100 JAN MEO 003 FMCC
            QQQQ
            /LASSIT
            /ENDMSG
            """;
    private static final String NATIONAL = HEADER + BODY;
    private static final List<String> PAIR = List.of("A 49°30.00'N 006°15.00'W 70%", "B 44°06.00'S 030°45.00'E 30%");

    private static final String SLASHED = """
            /00030 00000/3660/24 060 101530
            /162M/XXXX
            /1D0C3FA124FFBFF/NA     /143801/N/PROGRAMME/EPIRB
            /24 060 101412/W00/3669
            /zzzzzzzz/zzzzzzzzz/zzzzzzz/zz zzz zzzzzz/z
            /+49.5000/-006.2500/0012.50/24 060 101412/00
            /zzzzzzzz/zzzzzzzzz/zzzzzzz/zz zzz zzzzzz/zz
            /zzzzzzzz/zzzzzzzzz/zzzzzzz/zz zzz zzzzzz
            /LASSIT
            /ENDMSG
            """;
    private static final String SARMASTER_ALERT = """
            /3669/+8/+02968.7 000.5 -00.08/24 060 1014 12.50/0
            /0/00.000/0013/04
            /06347/00/00/ /000.421/0000/0000/1D0C3FA124FFBFF/UK
            /1D0C3FA124FFBFF
            /+232/+49.500/-006.250/337 012.1 083.8/%s/00 000 0000/0/000.0 000.0
            /00 000 0000/000/00000/   /
            /%s/000 000.0 000.0/%s/00 000 0000/0/000.0 000.0
            /00 000 0000/000/00000/   /
            """;

    @Test
    void readsTheNewRowsAndNeitherTheHistoryNorTheOwnersRemarks() {
        MessageReport message = only(NATIONAL);
        assertThat(message.errors()).isEmpty();
        assertThat(message.message().hexIds()).map(HexId::digits).containsExactly(ID);
        AlertReport alert = message.alerts().getFirst();
        assertThat(alert.title()).isEqualTo("406 BEACON INITIAL LOCATED ALERT");
        assertThat(alert.alert().detected()).contains(Instant.parse("2022-12-31T23:59:00Z"));
        assertThat(positions(alert)).isEqualTo(PAIR);
        assertThat(alert.warnings()).isEmpty();
    }

    @Test
    void readsTheSameHoweverItWasCopied() {
        Stream.of(
                        NATIONAL.substring(1),
                        NATIONAL.toLowerCase(Locale.ROOT),
                        NATIONAL.replace("\n", "\r\r\n"),
                        NATIONAL.replace("\n", "\n\n").replace(" ", "\u00A0"),
                        NATIONAL.replace("\n", "\n> ").replace("****", "*"),
                        NATIONAL.replace("PREVIOUS MESSAGE", "PREVI0US MESSAGE")
                                .replace("OWNER", "0WNER")
                                .replace("UNCORR", ""),
                        NATIONAL.substring(0, NATIONAL.indexOf("DETECTION FREQ")))
                .forEach(text -> {
                    assertThat(positions(alert(text))).as(text).isEqualTo(PAIR);
                    assertThat(alert(text).alert().detected()).as(text).isPresent();
                });
    }

    @Test
    void readsTheSameOnOneLine() {
        Stream.of(
                        NATIONAL,
                        "!!! SHIP SECURITY ALERT !!!\n" + BODY,
                        SLASHED,
                        sarMaster("175/3160/010/01", "60", "+232/+44.100/+030.750", "40"),
                        NATIONAL + SLASHED + NATIONAL)
                .forEach(LostLineBreaksTest::assertReadsTheSameOnOneLine);
    }

    @Test
    void neverMakesAnotherPositionOfAMessageThatWasCut() {
        for (String whole :
                List.of(NATIONAL, SLASHED, sarMaster("175/3160/010/01", "60", "+232/+44.100/+030.750", "40"))) {
            List<Alert.LabelledPosition> stated = alert(whole).alert().positions();
            for (int length = 0; length < whole.length(); length++) {
                assertThat(SitParser.parseAll(whole.substring(0, length)).stream()
                                .flatMap(message -> message.alerts().stream())
                                .flatMap(alert -> alert.positions().stream())
                                .map(Alert.LabelledPosition::position))
                        .isSubsetOf(stated.stream()
                                .map(Alert.LabelledPosition::position)
                                .toList());
            }
        }
    }

    @Test
    void takesNoYearFromNowhere() {
        String second = BODY.replace("1D0C3 FA124 FFBFF", "9D149C 4407B0 000000 00000");
        List<AlertReport> alerts = SitParser.reportAll(
                        "!!! SHIP SECURITY ALERT !!!\n" + BODY.replace("/LASSIT\n/ENDMSG\n", "") + second,
                        Descriptors.builtIn())
                .stream()
                .flatMap(message -> message.alerts().stream())
                .toList();
        assertThat(alerts)
                .map(it -> it.alert().hexId().orElseThrow().digits())
                .containsExactly(ID, "9D149C4407B000000000000");
        assertThat(alerts).map(AlertReport::warnings).containsExactly(List.of(AlertWarning.SHIP_SECURITY), List.of());
        assertThat(alerts).allSatisfy(alert -> {
            assertThat(alert.alert().detected()).isEmpty();
            assertThat(positions(alert)).isEqualTo(PAIR);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "22 365 2358, 01 000100 JAN, 2023-01-01T00:01:00Z, false",
        "25 001 0002, 29 120000 FEB, 2024-02-29T12:00:00Z, true",
        "23 100 1200, 12 120000 APR, 2022-04-12T12:00:00Z, true"
    })
    void infersTheYearFromTheHeader(String sent, String printed, Instant detected, boolean doubtful) {
        AlertReport alert = alert(NATIONAL.replace("23 001 0002", sent).replace("31 235900 DEC", printed));
        assertThat(alert.alert().detected()).contains(detected);
        assertThat(alert.warnings().contains(AlertWarning.DOUBTFUL_TIME)).isEqualTo(doubtful);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LIKELY IMAGE POSITION: THE B POSITION                                  | image
            NO DATA PROVIDED BECAUSE THE BEACON CODING IS NOT RELIABLE             | unreliable
            UNCORROBORATED MEOSAR ALERT                                            | uncorroborated
            STATUS: CLOSED – USER CANCELLATION                                     | cancelled closed
            STATUS: OPEN - NO DETECTION                                            | not-detected
            WARNING: SECOND GENERATON BEACON (NOT OPERATIONAL)                     | non-operational
            NEW DOPPLER POSITION ERROR MAY EXCEED 10 KM DUE TO SATELLITE MANEUVER  | inaccurate
            NEW DOA POSITION DATA SUSPECT - OUTSIDE REPORTING SATELLITE FOOTPRINT  | suspect
            WARNING: MCC REFERENCE POSITION RE-ESTABLISHED USING ONLY NEW DATA     | reestablished
            PROGRAM: BEACON TEST                                                   | test
            FREQUENCY IS UNRELIABLE                                                | ''
            SPECIAL STATUS: CLOSED                                                 | ''
            """)
    void findsAWarningWhereverItWraps(String phrase, String keywords) {
        for (String printed : List.of(phrase, phrase.replace(" ", "\n  "))) {
            AlertReport alert = alert(NATIONAL.replace("DETECTION FREQ", printed + "\nDETECTION FREQ"));
            assertThat(String.join(
                            " ",
                            alert.warnings().stream().map(AlertWarning::keyword).toList()))
                    .isEqualTo(keywords);
            assertThat(alert.positions()).map(AlertPosition::image).containsExactly(false, keywords.equals("image"));
        }
    }

    @ParameterizedTest
    @CsvSource({"005, ' 9.26 km', false", "000, '', false", "999, ' 277.8 km', true"})
    void readsTheErrorOfADoaRow(String miles, String shown, boolean inaccurate) {
        AlertReport alert = alert(NATIONAL.replace("70 N/A A", "N/A " + miles + " D"));
        assertThat(positions(alert)).first().isEqualTo("D 49°30.00'N 006°15.00'W" + shown);
        assertThat(alert.warnings().contains(AlertWarning.INACCURATE)).isEqualTo(inaccurate);
    }

    @ParameterizedTest
    @ValueSource(strings = {"70 N/A A 99 30.0N", "70 N/A A 49 70.0N", "70 A 49 30.0N"})
    void reportsARowThatItCannotRead(String damaged) {
        MessageReport message = only(NATIONAL.replace("70 N/A A 49 30.0N", damaged));
        assertThat(positions(message.alerts().getFirst())).containsExactly(PAIR.getLast());
        assertThat(message.errors()).map(SitError::code).containsExactly("bad-position");
    }

    @Test
    void readsSlashFieldsWithValuesAbsent() {
        assertThat(only(SLASHED).errors()).isEmpty();
        AlertReport alert = alert(SLASHED);
        assertThat(alert.alert().detected()).contains(Instant.parse("2024-02-29T10:14:12Z"));
        assertThat(positions(alert)).containsExactly("D 49°30.00'N 006°15.00'W 12.5 km");
        assertThat(alert.warnings()).containsExactly(AlertWarning.UNRELIABLE, AlertWarning.SUSPECT);
    }

    @Test
    void readsWhatSarMastersSignsMean() {
        String here = " 49°30.00'N 006°15.00'W";
        String there = " 44°06.00'N 030°45.00'E";
        assertThat(positions(alert(sarMaster("175/3160/010/01", "60", "+232/+44.100/+030.750", "40"))))
                .containsExactly("A" + here + " 60%", "B" + there + " 40%");
        assertThat(positions(alert(sarMaster("177/3160/300/01", "99", "-232/+44.100/+030.750", "00"))))
                .containsExactly("MCC REFERENCE POSITION" + here, "D" + there);
        String alone = sarMaster("175/3160/300/01", "00", "+000/+00.000/+000.000", "00");
        assertThat(positions(alert(alone))).containsExactly("D" + here);
        assertThat(alert(alone.replace("/UK", "/BEACON MESSAGE IS NOT RELIABLE"))
                        .warnings())
                .containsExactly(AlertWarning.UNRELIABLE);
        String second =
                SARMASTER_ALERT.formatted("00", "+000/+00.000/+000.000", "00").replace(ID, "ADCE02A8F04106D");
        assertThat(only(alone.replace("/LASSIT", second + "/LASSIT")).message().hexIds())
                .map(HexId::digits)
                .containsExactly(ID, "ADCE02A8F04106D");
    }

    @Test
    void putsTheLikelierFirstAndAnImageLast() {
        AlertReport alert = alert("""
                1. DISTRESS COSPAS-SARSAT INITIAL LOCATED ALERT
                2. MSG NO 00001 UKMCC REF 00007
                3. BEACON MESSAGE INFORMATION
                   HEX ID 1D0C3FA124FFBFF
                4. ALERT POSITION INFORMATION
                   DETECTED AT 03 MAR 24 0214 UTC BY MEOSAR
                   ALERT LAST DETECTED AT 03 MAR 24 0219 UTC
                   DOPPLER A - 40 00.0N 010 00.0W PROB 80
                   DOPPLER B - 49 30.0N 006 15.0W PROBABILITY 20 PERCENT
                   DOA - 49 31.0N 006 15.0W ESTIMATED ERROR 2 NMS
                   GNSS - 49 30.00N 006 15.00W
                5. OTHER INFORMATION
                   THE A POSITION IS LIKELY TO BE AN IMAGE POSITION
                   GNSS POSITION UNCERTAINTY PLUS-MINUS 2 MINUTES OF LATITUDE AND LONGITUDE
                   REGISTRATION AT NORTH MCC
                   PHONE: 44 20 7946 0000
                   EMAIL: DUTY(AT)EXAMPLE.ORG
                END OF MESSAGE
                """);
        assertThat(alert.positions().stream()
                        .sorted(AlertPosition.LIKELIER_FIRST)
                        .map(AlertReportTest::shown))
                .containsExactly(
                        "GNSS 49°30.00'N 006°15.00'W 3.704 km",
                        "DOA 49°31.00'N 006°15.00'W 3.704 km",
                        "DOPPLER B 49°30.00'N 006°15.00'W 20%",
                        "DOPPLER A 40°00.00'N 010°00.00'W 80%");
        assertThat(alert.lastDetected()).contains(Instant.parse("2024-03-03T02:19:00Z"));
        assertThat(alert.contact())
                .contains(new RegistryContact("NORTH MCC", "44 20 7946 0000", "", "DUTY@EXAMPLE.ORG", "", ""));
    }

    private static String sarMaster(String secondLine, String percent, String other, String otherPercent) {
        return "/00001 00000/3660/24 060 1015.00\n/" + secondLine + "\n"
                + SARMASTER_ALERT.formatted(percent, other, otherPercent) + "/LASSIT\n/ENDMSG\n";
    }

    private static MessageReport only(String text) {
        List<MessageReport> messages = SitParser.reportAll(text, Descriptors.builtIn());
        assertThat(messages).as(text).hasSize(1);
        return messages.getFirst();
    }

    private static AlertReport alert(String text) {
        assertThat(only(text).alerts()).as(text).hasSize(1);
        return only(text).alerts().getFirst();
    }

    private static List<String> positions(AlertReport alert) {
        return alert.positions().stream().map(AlertReportTest::shown).toList();
    }

    private static String shown(AlertPosition place) {
        return place.label() + " " + place.degreesAndMinutes()
                + (place.probability().isPresent() ? " " + place.probability().getAsInt() + "%" : "")
                + (place.uncertaintyKm().isPresent()
                        ? " " + place.uncertaintyKm().getAsDouble() + " km"
                        : "");
    }
}
