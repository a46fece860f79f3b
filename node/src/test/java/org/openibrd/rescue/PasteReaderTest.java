package org.openibrd.rescue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Home;
import org.openibrd.sit.AlertWarning;

/** Which of several made-up alerts stands, in whichever order they were pasted. */
class PasteReaderTest {
    private static final String ID = "1D0C3FA124FFBFF";
    private static final String LOCATED = alert("1000", """
            70 N/A A 49 30.0N 006 15.0W 01 095500 JAN S13 008 UKMCC
            30 N/A B 44 06.0N 030 45.0W 01 095500 JAN S13 008 UKMCC
            LIKELY IMAGE POSITION: THE A POSITION""");
    private static final String UNLOCATED = alert("1100", "N/A N/A U N/A 01 105500 JAN G16 002 MD1");
    private static final String CLOSED = alert("1030", "STATUS: CLOSED - TIMEOUT");

    @TempDir
    Path home;

    @Test
    void keepsTheLastKnownPositionsWithTheirTimeAndWarning() {
        assertThat(bothWays(LOCATED, UNLOCATED)).allSatisfy(pasted -> {
            AlertSummary summary = pasted.summary();
            assertThat(summary.detected()).contains(Instant.parse("2024-01-01T10:55:00Z"));
            assertThat(summary.lastKnown()).isTrue();
            assertThat(summary.located()).contains(Instant.parse("2024-01-01T09:55:00Z"));
            assertThat(summary.likelierFirst()).map(place -> place.label()).containsExactly("B", "A");
            assertThat(summary.warnings()).containsExactly(AlertWarning.IMAGE);
            assertThat(pasted.alerts()).hasSize(2);
        });
    }

    @Test
    void aClosureHoldsOnlyUntilTheBeaconIsHeardAgain() {
        assertThat(bothWays(LOCATED, CLOSED)).allSatisfy(pasted -> {
            assertThat(pasted.summary().warnings()).contains(AlertWarning.CLOSED);
            assertThat(pasted.summary().positions()).hasSize(2);
        });
        assertThat(bothWays(CLOSED, UNLOCATED))
                .allSatisfy(pasted -> assertThat(pasted.summary().warnings()).isEmpty());
    }

    @Test
    void neverRanksAnAlertWhoseTimeIsUnknown() {
        String untimed = alert("1200", "N/A 002 D 50 00.0N 007 00.0W 99 999999 XXX MEO 003 FMCC");
        assertThat(bothWays(LOCATED, untimed))
                .allSatisfy(pasted -> assertThat(String.join(" ", pasted.cautions()))
                        .contains("2 alerts", "no readable time", "50°00.00'N 007°00.00'W")
                        .doesNotContain("latest"));
    }

    @Test
    void keepsThePositionsOfAnAlertWithNoReadableId() {
        Paste paste = read(UNLOCATED + LOCATED.replace(ID, "???"));
        assertThat(paste.beacons())
                .singleElement()
                .satisfies(pasted -> assertThat(pasted.summary().positions()).isEmpty());
        assertThat(paste.unnamed())
                .singleElement()
                .satisfies(alert -> assertThat(alert.positions()).hasSize(2));
    }

    @Test
    void doubtsAnIdThatTheAlertCallsUnreliable() {
        assertThat(read(alert("1000", "!!! UNRELIABLE BEACON (HEXADECIMAL) ID !!!"))
                        .beacons())
                .singleElement()
                .matches(PastedAlert::doubtful);
    }

    @Test
    void usesTheSitesOwnLayoutsAndOutlivesAMistakeInThem() throws IOException {
        String own = "/00001 00000/2320/24 001 1000\n/121/2270/" + ID + "/+49.500/-006.250\n/LASSIT\n/ENDMSG\n";
        assertThat(read(own).beacons().getFirst().summary().positions()).isEmpty();
        Path layouts = Files.createDirectory(home.resolve("sit")).resolve("messages.txt");
        Files.writeString(layouts, "sit 121 OURS Interferer\nlayout OURS\n/22/25/26 as FIX\n");
        assertThat(read(own).beacons().getFirst().summary().inOneLine())
                .isEqualTo("SIT 121: Interferer, FIX 49°30.00'N 006°15.00'W");
        Files.writeString(layouts, "sit 121 ABSENT Interferer");
        PastedAlert pasted = read(LOCATED).beacons().getFirst();
        assertThat(pasted.summary().positions()).hasSize(2);
        assertThat(pasted.cautions()).singleElement().asString().contains("layouts have a mistake");
    }

    private List<PastedAlert> bothWays(String one, String other) {
        return List.of(
                read(one + other).beacons().getFirst(),
                read(other + one).beacons().getFirst());
    }

    private Paste read(String text) {
        return new PasteReader(new Home(home)).read(text);
    }

    private static String alert(String sent, String lines) {
        return "/00001 00000/3660/24 001 " + sent + "\n/171/366S\n**** 406 BEACON ALERT ****\nBEACON ID: " + ID
                + "  SITE ID: 10001\n" + lines + "\nQQQQ\n/LASSIT\n/ENDMSG\n";
    }
}
