package org.openibrd.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.Callable;
import org.jdbi.v3.core.JdbiException;
import org.openibrd.app.SiteSetup;
import org.openibrd.config.Config;
import org.openibrd.db.TableLoader;
import org.openibrd.journal.Journal;
import org.openibrd.upkeep.backup.BackupLabel;
import org.openibrd.upkeep.backup.Backups;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "backup", description = "Write the site's settings, keys and data to one file, and verify it.")
final class BackupCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(paramLabel = "FILE")
    private Path file = Path.of("");

    @Option(names = "--verify", description = "Write nothing: only check that FILE is a complete backup.")
    private boolean verifyOnly;

    @Mixin
    private PassphraseOption passphrase = new PassphraseOption();

    BackupCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        String secret = verifyOnly ? passphrase.read(shell) : passphrase.readToEncrypt(shell);
        if (verifyOnly) {
            BackupLabel label = Backups.verify(file, secret);
            shell.out()
                    .println("A whole backup of site " + label.site() + ", taken at " + label.time() + " by version "
                            + label.program() + ".");
            return Main.DONE;
        }
        Config config = shell.config();
        // Opening the site would migrate it, and a backup is what must come before that.
        try (TableLoader tables = new TableLoader(config)) {
            SiteSetup.requireOwnDatabase(config, tables.owner());
            log(tables);
        }
        BackupLabel label = new Backups(config, InstantSource.system()).write(file, secret);
        shell.err()
                .println("Site " + label.site() + " is backed up to " + file + ", and the file is verified. "
                        + (secret.isEmpty()
                                ? "It holds keys and personal data, and is not encrypted."
                                : "It is encrypted."));
        return Main.DONE;
    }

    /** A database that takes no writes is the one most in need of a backup. */
    private void log(TableLoader tables) {
        try {
            tables.use(
                    handle -> Journal.insert(handle, shell.logEntry().stream().toList()));
        } catch (JdbiException e) {
            shell.err().println("This backup could not be noted in the access log.");
        }
    }
}
