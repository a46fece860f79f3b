package org.openibrd.cli;

import java.io.IOException;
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

    /** The passphrase for a new backup, or "" for none. */
    String readToEncrypt(Shell shell) throws IOException {
        return read(shell, false);
    }

    /** The passphrase to open a backup with. A file in a code page still opens what release 1.0.0 encrypted with it. */
    String read(Shell shell) throws IOException {
        return read(shell, true);
    }

    private String read(Shell shell, boolean opening) throws IOException {
        if (file == null) {
            Home home = shell.home();
            Config.Reading settings =
                    Config.read(home, home.holdsSite() ? ConfigFile.of(home) : "", shell.environment());
            String passphrase = settings.config().get(Settings.BACKUP_PASSPHRASE);
            if (opening && passphrase.isEmpty()) {
                settings.problems().forEach(problem -> shell.err().println(home.configFile() + ": " + problem));
            }
            return passphrase;
        }
        String passphrase = TextInput.decode(Files.readAllBytes(file))
                .strip()
                .lines()
                .findFirst()
                .orElse("")
                .strip();
        if (passphrase.indexOf(TextInput.UNREADABLE) >= 0) {
            String problem = "The passphrase in " + file + " is not UTF-8 text. Save the file with the encoding UTF-8.";
            if (!opening) {
                throw RefusedException.unavailable(problem);
            }
            shell.err().println(problem);
        }
        if (passphrase.length() < Settings.SHORTEST_PASSPHRASE) {
            throw RefusedException.unavailable("The first line of " + file + " must be a passphrase of at least "
                    + Settings.SHORTEST_PASSPHRASE + " characters.");
        }
        return passphrase.replace(TextInput.UNREADABLE, '\uFFFD');
    }
}
