package org.openibrd.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Config;
import org.openibrd.config.ConfigFile;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TextInput;
import picocli.CommandLine.Option;

/** A backup's passphrase. It is never an argument, which other users of the machine could read. */
final class PassphraseOption {
    @Option(
            names = "--passphrase-file",
            paramLabel = "FILE",
            description = "A file whose first line is the passphrase. Default: the setting backup.passphrase")
    private @Nullable Path file;

    /** Empty for none. */
    String read(Shell shell) throws IOException {
        if (file == null) {
            Home home = shell.home();
            return Config.read(home, home.holdsSite() ? ConfigFile.of(home) : "", shell.environment())
                    .config()
                    .get(Settings.BACKUP_PASSPHRASE);
        }
        try (InputStream in = Files.newInputStream(file)) {
            String passphrase =
                    TextInput.read(in).lines().findFirst().orElse("").strip();
            if (passphrase.length() < Settings.SHORTEST_PASSPHRASE) {
                throw RefusedException.unavailable("The first line of " + file + " must be a passphrase of at least "
                        + Settings.SHORTEST_PASSPHRASE + " characters.");
            }
            return passphrase;
        }
    }
}
