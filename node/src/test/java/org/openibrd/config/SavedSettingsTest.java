package org.openibrd.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same settings, as people type them and editors save them. */
class SavedSettingsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Web.Port\u00A0=\u00A08080              | web.port             | 8080
            web.port = 8080 # 2nd try              | web.port             | 8080
            web.port = "8080" ; was 80             | web.port             | 8080
            alarms.records-read = 6,000            | alarms.records-read  | 6000
            web.allow-plain-http = Yes             | web.allow-plain-http | true
            mail.security = ＴＬＳ.                | mail.security        | tls
            backup.every = 12 Hours                | backup.every         | PT12H
            retention.logs = 2 days                | retention.logs       | PT48H
            alarms.mail-to = a@x.org; b@x.org      | alarms.mail-to       | [a@x.org, b@x.org]
            backup.folder = “my backups”           | backup.folder        | my backups
            backup.folder = /srv/ibrd # big disk   | backup.folder        | /srv/ibrd
            contact.phone = # none yet             | contact.phone        | ``
            contact.address = Calle 26 # 13-19     | contact.address      | Calle 26 # 13-19
            contact.address = "A" and "B"          | contact.address      | "A" and "B"
            contact.address = E\u0301cluse\u00A04  | contact.address      | Écluse 4
            db.password = #a#b;c                   | db.password          | #a#b;c
            db.password = 'two # words' # new      | db.password          | two # words
            """)
    void aLineIsReadAsItWasMeant(String line, String name, String value) throws IOException {
        assertThat(load(line, "UTF-8").get(Settings.named(name))).hasToString(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
    void everyFormOfUnicodeIsRead(String encoding) throws IOException {
        assertThat(load("; ours\r\ncontact.address = Мурманск\r\u001A", encoding)
                        .get(Settings.CONTACT_ADDRESS))
                .isEqualTo("Мурманск");
    }

    @Test
    void aCodePageIsRefusedInAValueAndHarmlessInAComment() throws IOException {
        assertThat(load("# Порт\nweb.port = 81 # порт\n", "windows-1251").get(Settings.WEB_PORT))
                .isEqualTo(81);
        assertThatThrownBy(() -> load("\nbackup.passphrase = Маяк на северном мысу", "windows-1251"))
                .hasMessageContaining("Line 2 is not UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mail.password = hunter2 # since May | Put the value in quotes
            backup.every = 1M                   | a time with its unit
            alarms.records-read = 5.000         | a number from
            """)
    void whatIsAmbiguousIsRefused(String line, String message) {
        assertThatThrownBy(() -> load(line, "UTF-8"))
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a # comment", "\"quoted\"", "'it' # \"is\"", "ends\u00A0"})
    void whateverIsWrittenIsReadBack(String secret) throws IOException {
        String file = ConfigFile.change("DB.Password = old\n", Map.of(Settings.DB_PASSWORD, secret));
        assertThat(load(file, "UTF-8").get(Settings.DB_PASSWORD)).isEqualTo(secret);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"\"ten letters\"", "'a long phrase'", "a long phrase # with words", "\"a long phrase\" # May"})
    void aSecretInTheFirstReleasesFileMeansWhatItMeantThere(String secret) throws IOException {
        String file = "# The settings of one OpenIBRD site. A line that starts with # is a comment; each setting is"
                + " shown with its default.\r\nbackup.passphrase = " + secret + "\r\nmail.user = a\r\nmail.password = "
                + secret;

        assertThat(load(file, "UTF-8").get(Settings.MAIL_PASSWORD)).isEqualTo(secret);
        String inTodaysBackup = ConfigFile.of(new Home(folder));
        for (String backedUp : List.of(file, inTodaysBackup)) {
            assertThat(load(ConfigFile.quoteSecrets(backedUp), "UTF-8").get(Settings.BACKUP_PASSPHRASE))
                    .isEqualTo(secret);
        }
    }

    @Test
    void aSecretFromAnOlderBackupStaysWhole() throws IOException {
        assertThat(load(ConfigFile.quoteSecrets("db.password = one # two\n"), "UTF-8")
                        .get(Settings.DB_PASSWORD))
                .isEqualTo("one # two");
    }

    @Test
    void aTemplateIsReadWithLineFeedsOrRefusedWithItsLine() throws IOException {
        Files.write(folder.resolve("good.txt"), "Objet\r\nCher Zoë\r\n".getBytes("UTF-16LE"));
        Files.write(folder.resolve("bad.txt"), "Objet\r\nCher Zoë\r\n".getBytes("windows-1252"));
        assertThat(new Home(folder).own("good.txt")).contains("Objet\nCher Zoë\n");
        assertThatThrownBy(() -> new Home(folder).own("bad.txt")).hasMessageContainingAll("Line 2", "not UTF-8");
    }

    private Config load(String file, String encoding) throws IOException {
        Home home = new Home(folder);
        Files.write(home.configFile(), file.getBytes(encoding));
        return Config.load(home, Map.of());
    }
}
