package org.openibrd.upkeep.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.PieceCipher;
import org.openibrd.auth.Role;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.PrivateFiles;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.db.SiteState;
import org.openibrd.db.TableLayout;
import org.openibrd.db.TableSnapshot;
import org.openibrd.ledger.VersionVector;
import org.openibrd.rescue.PasteReader;
import org.openibrd.sites.Invitation;
import org.openibrd.sites.Invitations;
import org.openibrd.testing.Databases;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.RefusedException;

class BackupTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"SQLITE, SQLITE", "SQLITE, POSTGRESQL", "POSTGRESQL, POSTGRESQL", "POSTGRESQL, SQLITE"})
    void backupDestructionAndRestoreLoseNothing(Dialect from, Dialect to) throws IOException {
        Path backup = folder.resolve("north.backup");
        TestSite site = TestSite.found(folder, "north", from).serve();
        SiteContents.fill(site);
        site.ibrd(
                        "import",
                        Files.write(
                                folder.resolve("fleet.xml"),
                                Ibrd.run("generate", 150).bytes()))
                .ok();
        String token = site.token("desk", Role.SAR);
        Home.writePrivate(site.home.root().resolve("letters/own.en.txt"), "Our own words");
        Home.writePrivate(site.home.root().resolve("sit/messages.txt"), "sit 777 OWN Our own\nlayout OWN\n  /22\n");
        String export = site.ibrd("export").ok();
        List<String> contents = SiteContents.describe(site.node);
        site.ibrd("backup", backup).ok();
        site.close();
        Home.delete(site.home.root());

        site.ibrd("restore", backup, "--db", Databases.newUrl(to)).ok();

        try (TestSite restored = site.open().serve()) {
            assertThat(restored.node.database.dialect()).isEqualTo(to);
            assertThat(restored.ibrd("export").ok()).contains(Samples.plbId(5)).isEqualTo(export);
            assertThat(SiteContents.describe(restored.node))
                    .hasSizeGreaterThan(1000)
                    .isEqualTo(contents);
            assertThat(restored.home.own("letters/own.en.txt")).contains("Our own words");
            assertThat(new PasteReader(restored.home)
                            .read("/00001 00000/2320/31 137 0214\n/777/2270\n/" + Samples.plbId(5)
                                    + "\n/LASSIT\n/ENDMSG")
                            .messages())
                    .singleElement()
                    .satisfies(report -> assertThat(report.message().meaning()).hasValue("Our own"));
            assertThat(PrivateFiles.exposed(restored.node.config)).isEmpty();
            assertThat(new Http(restored)
                            .header("Authorization", "Bearer " + token)
                            .get("/api/v1/beacons?q=" + Samples.epirbId(1))
                            .body())
                    .contains("Étoile");
            new Http(restored).signIn(Samples.epirbId(1), "harbour42");
            int origins = restored.node.ledger.versionVector().all().size();
            restored.register(Samples.plb(6));
            assertThat(restored.node.ledger.versionVector().all()).hasSize(origins + 1);
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void aSnapshotSeesOneMomentAndHoldsUpNoWriter(Dialect dialect) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect);
                TableSnapshot snapshot = new TableSnapshot(site.node.config)) {
            long before = site.node.ledger.versionVector().ahead(VersionVector.NONE);
            TableLayout log = snapshot.tables().stream()
                    .filter(table -> table.name().equals("ledger_change"))
                    .findFirst()
                    .orElseThrow();

            site.register(Samples.plb(1));

            List<List<Object>> rows = new ArrayList<>();
            snapshot.read(log, rows::add);
            assertThat(rows).hasSize((int) before);
        }
    }

    @Test
    void aRestoredSiteRejoinsAndCatchesUp() throws IOException {
        Path backup = folder.resolve("south.backup");
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            TestSite south = north.invite("south", Dialect.SQLITE);
            south.register(Samples.plb(1));
            Invitation spent = south.node.invitations.issue(Invitations.USUAL_LIFE);
            south.ibrd("backup", backup).ok();
            south.register(Samples.plb(2));
            Waits.eventually(() -> assertThat(north.find(Samples.plbId(2))).isPresent());
            south.close();
            Home.delete(south.home.root());
            north.register(Samples.plb(3));

            south.ibrd("restore", backup, "--port", FreePorts.take(), "--sync-port", FreePorts.take())
                    .ok();
            north.stopServing();
            try (TestSite restored = south.open().serve()) {
                assertThat(restored.node.invitations.isKnown(
                                spent.key(Instant.now()).pin()))
                        .isFalse();
                Http desk = Http.as(restored, "rcc", Role.SAR);
                assertThat(desk.get("/beacons/" + Samples.plbId(1)).expect(200).text())
                        .contains("has not caught up");
                Http api = Http.api(restored, "rcc", Role.SAR);
                Http.Response missing =
                        api.get("/api/v1/beacons/" + Samples.plbId(3)).expect(404);
                assertThat(missing.json().path("caution").asText())
                        .contains("has not caught up")
                        .isEqualTo(missing.header("IBRD-Caution"));
                assertThat(restored.ibrd("show", Samples.plbId(3)).err()).contains("has not caught up");
                restored.register(Samples.plb(4));
                restored.stopServing();

                north.serve();
                restored.serve();

                Waits.eventually(() -> {
                    assertThat(restored.ibrd("export").ok())
                            .contains(Samples.plbId(1), Samples.plbId(2), Samples.plbId(3), Samples.plbId(4))
                            .isEqualTo(north.ibrd("export").ok());
                    assertThat(north.node.sites.named("south").orElseThrow().address())
                            .isEqualTo(restored.node.config.syncUrl());
                    assertThat(desk.get("/beacons/" + Samples.plbId(3))
                                    .expect(200)
                                    .text())
                            .doesNotContain("has not caught up");
                    assertThat(api.get("/api/v1/beacons/" + Samples.plbId(3))
                                    .expect(200)
                                    .json()
                                    .has("caution"))
                            .isFalse();
                    assertThat(restored.ibrd("show", Samples.plbId(3)).err()).isEmpty();
                });
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void aBackupLeavesAnOlderSiteUnmigrated(Dialect dialect) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            String last =
                    "DELETE FROM flyway_schema_history WHERE installed_rank = (SELECT max(installed_rank) FROM flyway_schema_history)";
            site.node.database.update(handle -> handle.execute(last));
            int level = level(site);

            site.ibrd("backup", folder.resolve("north.backup")).ok();

            assertThat(level(site)).isEqualTo(level);
            site.node.database.update(handle -> SiteState.remove(handle, "site"));
            assertThat(site.ibrd("backup", folder.resolve("north.backup")).err())
                    .contains("is empty");
        }
    }

    @Test
    void aRestoreNeverTouchesTheLivingSite() throws IOException {
        Path backup = folder.resolve("north.backup");
        Path copy = folder.resolve("copy");
        try (TestSite site = TestSite.found(folder, "north", Dialect.POSTGRESQL)) {
            site.ibrd("backup", backup).ok();
            site.register(Samples.plb(1));

            assertThat(site.ibrd("restore", backup).err()).contains("holds a site already");
            Ibrd.Result named =
                    Ibrd.run("restore", backup, "--home", copy, "--db", site.node.config.get(Settings.DB_URL));
            assertThat(named.err()).contains("holds site north, and was left alone");
            assertThat(copy).doesNotExist();
            Ibrd.run("restore", backup, "--home", copy).ok();

            assertThat(Config.load(new Home(copy), Map.of()).get(Settings.DB_URL))
                    .isEmpty();
            assertThat(site.find(Samples.plbId(1))).isPresent();
            assertThat(site.ibrd("backup", site.home.configFile()).err())
                    .contains("is not a backup, so it was left alone");
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void replacingUndoesALaterVersionsMigration(Dialect dialect) throws IOException {
        Path backup = folder.resolve("north.backup");
        TestSite site = TestSite.found(folder, "north", dialect).serve();
        SiteContents.fill(site);
        List<String> contents = SiteContents.describe(site.node);
        site.ibrd("backup", backup).ok();
        Waits.eventually(() -> assertThat(site.ibrd("migrate").err()).contains("Stop it first"));
        assertThat(site.ibrd("restore", "--replace", backup).err()).contains("Stop it first");
        site.stopServing();
        site.node.database.update(handle -> {
            handle.execute("ALTER TABLE ledger_change RENAME COLUMN who TO author");
            handle.execute("""
                    INSERT INTO flyway_schema_history (installed_rank, version, description, type, script, installed_by, execution_time, success)
                    VALUES (9999, '9999', 'later', 'SQL', 'V9999__later.sql', '', 0, true)""");
        });
        site.close();
        assertThat(site.ibrd("serve").err()).contains("too old");

        site.ibrd("restore", "--replace", backup).ok();

        try (TestSite again = site.open()) {
            assertThat(SiteContents.describe(again.node)).isEqualTo(contents);
        }
    }

    @Test
    void aCutOrAlteredFileIsRefused() throws IOException {
        Path phrase = Files.writeString(folder.resolve("phrase"), "correct horse battery\n");
        Path plain = folder.resolve("plain");
        Path encrypted = folder.resolve("encrypted");
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            site.ibrd("backup", plain).ok();
            site.ibrd("backup", encrypted, "--passphrase-file", phrase).ok();
        }
        assertThat(Files.getPosixFilePermissions(plain)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        for (Path file : List.of(plain, encrypted)) {
            byte[] complete = Files.readAllBytes(file);
            byte[] altered = complete.clone();
            altered[complete.length / 2] ^= 1;
            for (byte[] bad : List.of(
                    altered, Arrays.copyOf(complete, complete.length - 1), Arrays.copyOf(complete, 30), new byte[0])) {
                assertThat(restoreError(bad, "--passphrase-file", phrase)).containsAnyOf("damaged", "cut short");
            }
        }
        assertThat(restoreError(Files.readAllBytes(encrypted))).contains("is encrypted");
        assertThat(restoreError(
                        Files.readAllBytes(encrypted),
                        "--passphrase-file",
                        Files.writeString(folder.resolve("wrong"), "another long phrase")))
                .contains("passphrase is wrong");
        assertThat(restoreError(rewritten(plain, text -> text.replaceFirst("\\{\"end\".*\n", ""))))
                .contains("cut short");
        assertThat(restoreError(rewritten(plain, text -> text.replace("keys/site.crt", "../site.crt"))))
                .contains("altered");
        assertThat(restoreError(rewritten(plain, text -> text.replaceFirst("\"version\":1", "\"version\":2"))))
                .contains("later version");
        assertThat(restoreError(rewritten(plain, text -> text.replaceFirst("\"level\":\\d+", "\"level\":9999"))))
                .contains("too old");
        assertThat(folder.resolve("site.crt")).doesNotExist();
        Ibrd.run("restore", encrypted, "--passphrase-file", phrase, "--home", folder.resolve("new"))
                .ok();
    }

    @Test
    void encryptionNoticesAPieceDroppedOrMoved() throws IOException {
        byte[] data = new byte[2 * PieceCipher.PIECE];
        new Random(1).nextBytes(data);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (OutputStream out = BackupEncryption.writing(file, "phrase")) {
            out.write(data);
        }
        byte[] complete = file.toByteArray();
        int piece = PieceCipher.PIECE + PieceCipher.TAG;
        int first = complete.length - PieceCipher.TAG - 2 * piece;
        byte[] swapped = complete.clone();
        System.arraycopy(complete, first, swapped, first + piece, piece);
        System.arraycopy(complete, first + piece, swapped, first, piece);

        assertThat(decrypted(complete)).isEqualTo(data);
        for (byte[] bad : List.of(
                swapped,
                Arrays.copyOf(complete, first + piece),
                Arrays.copyOf(complete, first + 2 * piece),
                Arrays.copyOf(complete, complete.length + 1))) {
            assertThatThrownBy(() -> decrypted(bad)).isInstanceOf(RefusedException.class);
        }
    }

    @Test
    void theScheduleKeepsTheNewestAndRecordsAFailure() throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE, Map.of(Settings.BACKUP_KEEP, "2"))) {
            BackupSchedule schedule = new BackupSchedule(site.node.config, site.node.database, site.clock);
            Path backups = site.node.config.path(Settings.BACKUP_FOLDER);
            Files.writeString(backups, "a file in the folder's place");
            site.clock.move(Duration.ofMinutes(11));
            schedule.round();
            assertThat(BackupSchedule.last(site.node.database).orElseThrow())
                    .matches(last -> !last.ok() && last.message().contains("Check backup.folder"));

            Files.delete(backups);
            Path others = Files.createFile(Files.createDirectory(backups).resolve("by-hand.backup"));
            List<Path> made = new ArrayList<>();
            for (Duration wait :
                    List.of(Duration.ofMinutes(16), Duration.ofHours(23), Duration.ofHours(2), Duration.ofHours(25))) {
                site.clock.move(wait);
                schedule.round();
                files(backups).stream()
                        .filter(file -> !made.contains(file) && !file.equals(others))
                        .forEach(made::add);
            }

            assertThat(made).hasSize(3);
            assertThat(files(backups)).containsExactlyInAnyOrder(others, made.get(1), made.get(2));
            assertThat(BackupSchedule.last(site.node.database).orElseThrow().ok())
                    .isTrue();
            assertThat(site.ibrd("backup", "--verify", made.get(2)).ok()).contains("whole backup of site north");
        }
    }

    @Test
    void aBackupTakesEveryFolderThatAHomeMayOverride() throws IOException {
        assertThat(files(Path.of(System.getProperty("project.root"), "conf")))
                .allMatch(file -> file.endsWith(HomeFiles.CONFIG)
                        || HomeFiles.FOLDERS.contains(file.getFileName().toString()));
    }

    private static int level(TestSite site) {
        try (TableSnapshot snapshot = new TableSnapshot(site.node.config)) {
            return snapshot.level();
        }
    }

    private String restoreError(byte[] backup, Object... options) throws IOException {
        Path home = folder.resolve("new");
        Ibrd.Result result = Ibrd.run(Stream.concat(
                        Stream.of("restore", Files.write(folder.resolve("bad"), backup), "--home", home),
                        Stream.of(options))
                .toArray());
        assertThat(result.status()).isNotZero();
        assertThat(home).doesNotExist();
        return result.err();
    }

    private static byte[] rewritten(Path backup, UnaryOperator<String> change) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (InputStream in = new GZIPInputStream(Files.newInputStream(backup));
                OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(change.apply(new String(in.readAllBytes(), UTF_8)).getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    private static byte[] decrypted(byte[] encrypted) throws IOException {
        return BackupEncryption.reading(new ByteArrayInputStream(encrypted), "phrase")
                .readAllBytes();
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
