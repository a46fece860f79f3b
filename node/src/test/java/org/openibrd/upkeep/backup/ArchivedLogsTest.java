package org.openibrd.upkeep.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.testing.TestSite;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.retention.LogArchive;

class ArchivedLogsTest {
    @TempDir
    private Path folder;

    @Test
    void archivedLogsComeBackIntoAnEmptyHomeAndOverTheSitesOwnData() throws IOException {
        Path backup = folder.resolve("north.backup");
        byte[] severalPieces = new byte[2_500_000];
        new Random(1).nextBytes(severalPieces);
        TestSite site = TestSite.found(folder, "north", Dialect.SQLITE);
        Path large = LogArchive.folder(site.home).resolve("2031-05-17-access-1.jsonl.gz");
        Path small = large.resolveSibling("2031-05-17-query-2.jsonl.gz");
        Home.writePrivate(large, severalPieces);
        Home.writePrivate(small, "as backed up");
        Home.writePrivate(large.resolveSibling(".draft1"), "unfinished");
        site.ibrd("backup", backup).ok();
        site.close();
        Home.delete(site.home.root());

        site.ibrd("restore", backup).ok();
        assertThat(LogArchive.folder(site.home).toFile().list()).hasSize(2);
        assertThat(large).hasBinaryContent(severalPieces);
        assertThat(small).hasContent("as backed up");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(small)))
                .isEqualTo("rw-------");

        Files.delete(large);
        Files.writeString(small, "as it is now");
        new Restoration(backup, "", site.home, Map.of()).overOwnData();
        assertThat(large).hasBinaryContent(severalPieces);
        assertThat(small).hasContent("as it is now");
    }

    @Test
    void aNameThatLeadsOutOfTheArchiveIsRefused() throws IOException {
        Path backup = folder.resolve("altered.backup");
        BackupLabel label = new BackupLabel(BackupLabel.FORMAT, BackupLabel.VERSION, "1", "north", 0, 1);
        try (BackupWriter writer = new BackupWriter(Files.newOutputStream(backup), "", label)) {
            writer.file("archive/../../outside", new byte[] {1});
            writer.end();
        }
        try (BackupReader reader = BackupReader.open(backup, "")) {
            assertThatThrownBy(() -> ArchivedLogs.restore(reader, new Home(folder.resolve("home"))))
                    .isInstanceOf(RefusedException.class);
        }
        assertThat(folder.resolve("outside")).doesNotExist();
    }
}
