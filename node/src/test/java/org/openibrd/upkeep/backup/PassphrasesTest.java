package org.openibrd.upkeep.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Config;
import org.openibrd.config.ConfigFile;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.testing.Ibrd;

@Tag("slow")
class PassphrasesTest {
    private static final String PHRASE = "Маяк на северном мысу";

    @TempDir
    Path folder;

    @Test
    void aPassphraseIsTriedWithAndWithoutItsQuotes() {
        assertThat(MisreadPassphrases.of("a long phrase")).contains("\"a long phrase\"");
        assertThat(MisreadPassphrases.of("\"a long phrase\"")).contains("a long phrase");
    }

    @Test
    void aBackupUnderAPassphraseThatWasMisreadStillOpensAndNoMoreAreMade() throws IOException {
        Home home = new Home(folder.resolve("north"));
        Ibrd.run("init", "--site", "north", "--home", home.root()).ok();
        Path inCodePage = Files.write(folder.resolve("old.txt"), PHRASE.getBytes("windows-1251"));
        Path inUnicode = Files.write(folder.resolve("new.txt"), ("\r\n" + PHRASE + "\r\n").getBytes("UTF-16"));
        String misread = new String(Files.readAllBytes(inCodePage), UTF_8);
        Home.writePrivate(
                home.configFile(), ConfigFile.change(ConfigFile.of(home), Map.of(Settings.BACKUP_PASSPHRASE, misread)));
        Path backup = folder.resolve("backup");
        new Backups(Config.load(home, Map.of()), InstantSource.system()).write(backup, misread);

        Ibrd.run("restore", backup, "--passphrase-file", inUnicode, "--home", folder.resolve("restored"))
                .ok();
        assertThat(Ibrd.run("backup", backup, "--verify", "--passphrase-file", inCodePage, "--home", home.root())
                        .ok())
                .contains("A whole backup");
        Path next = folder.resolve("next");
        assertThat(Ibrd.run("backup", next, "--passphrase-file", inCodePage, "--home", home.root())
                        .err())
                .contains("is not UTF-8");
        assertThat(next).doesNotExist();
    }
}
