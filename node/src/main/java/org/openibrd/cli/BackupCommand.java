package org.openibrd.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.openibrd.app.Node;
import org.openibrd.app.SiteSetup;
import org.openibrd.app.TrialRestore;
import org.openibrd.config.Config;
import org.openibrd.db.TableLoader;
import org.openibrd.journal.Journal;
import org.openibrd.text.RefusedException;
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

    @Option(
            names = "--try-restore",
            description = "Instead, restore FILE into a scratch folder, look a beacon up there, and record the result.")
    private boolean tryRestore;

    @Option(names = "--scratch", paramLabel = "DIR", description = "Where --try-restore works. Default: the home")
    private @Nullable Path scratch;

    @Mixin
    private PassphraseOption passphrase = new PassphraseOption();

    BackupCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        if (tryRestore) {
            return tryRestore();
        }
        if (scratch != null) {
            throw RefusedException.unavailable("--scratch goes only with --try-restore. Nothing was written.");
        }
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

    private int tryRestore() throws IOException {
        String secret = passphrase.read(shell);
        try (Node node = shell.open()) {
            Path folder = Objects.requireNonNullElse(scratch, shell.home().root());
            shell.out()
                    .println(new TrialRestore(node, shell.environment())
                            .run(file, secret, folder)
                            .describe());
        }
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
