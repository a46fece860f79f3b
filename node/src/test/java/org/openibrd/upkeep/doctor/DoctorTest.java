package org.openibrd.upkeep.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

class DoctorTest {
    @TempDir
    private Path folder;

    @Test
    void callsEachPeerAndComparesClocks() throws IOException {
        try (TestSite north = TestSite.found(
                                folder, "north", Dialect.POSTGRESQL, Map.of(Settings.ALARMS_FREE_DISK_MB, "0"))
                        .serve();
                TestSite south = north.invite("south", Dialect.SQLITE)) {
            assertThat(north.ibrd("doctor").ok())
                    .containsPattern("ok +peer south +It answers")
                    .containsPattern("ok +clock")
                    .containsPattern("ok +pages")
                    .containsPattern("(ok|warning) +database +PostgreSQL")
                    .containsPattern("warning +mail");
            assertThat(north.ibrd("health").ok()).isEqualTo("ok");

            north.stopServing();
            south.clock.move(Duration.ofHours(1));
            assertThat(north.ibrd("health").status()).isEqualTo(1);
            assertThat(north.ibrd("doctor").out())
                    .containsPattern("FAULT +clock +It is 3\\d{3} s behind south")
                    .contains("NTP");

            south.stopServing();
            Waits.eventually(() -> assertThat(north.ibrd("doctor").out())
                    .containsPattern("FAULT +peer south .* does not accept connections"));
        }
    }

    @Test
    void findsEveryFaultOfABrokenHomeAtOnce() throws IOException {
        TestSite site = TestSite.found(folder, "north", Dialect.SQLITE);
        site.close();
        Files.writeString(site.home.configFile(), """
                web.prot = 80
                web.tls.certificate = absent.pem
                alarms.free-disk-mb = 999999999
                mail.host = 127.0.0.1
                mail.port = %d
                """.formatted(FreePorts.take()), StandardOpenOption.APPEND);
        Files.setPosixFilePermissions(site.home.siteKey(), PosixFilePermissions.fromString("rw-r--r--"));
        Files.writeString(site.home.sqliteFile(), "not a database ".repeat(1000));

        Ibrd.Result result = site.ibrd("doctor");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.out())
                .contains(
                        "Did you mean web.port?",
                        "go together",
                        "chmod go-rwx '" + site.home.siteKey(),
                        "Free some space",
                        "absent.pem, which cannot be read",
                        "The mail server cannot be reached")
                .containsPattern("FAULT +database");
        assertThat(result.err()).doesNotContain("\tat ");
    }

    @Test
    void servingTakesOthersRightsToTheKeysAway() throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            Files.setPosixFilePermissions(site.home.federationSecret(), PosixFilePermissions.fromString("rw-r--r--"));
            site.serve();
            assertThat(Files.getPosixFilePermissions(site.home.federationSecret()))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }
}
