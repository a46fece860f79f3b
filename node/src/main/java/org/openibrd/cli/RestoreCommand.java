package org.openibrd.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openibrd.app.Node;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.backup.BackupLabel;
import org.openibrd.upkeep.backup.Restoration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "restore", description = "Bring a site back from a backup, into an empty home and either database.")
final class RestoreCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(paramLabel = "FILE")
    private Path file = Path.of("");

    @Option(
            names = "--db",
            paramLabel = "JDBC_URL",
            description = "An empty PostgreSQL database. Default: SQLite in the home")
    private @Nullable String database;

    @Option(names = "--port", paramLabel = "P", description = "A new port for the pages and the API.")
    private @Nullable String port;

    @Option(names = "--sync-port", paramLabel = "Q", description = "A new port for other sites.")
    private @Nullable String syncPort;

    @Option(names = "--host", paramLabel = "H", description = "A new name by which other sites call this one.")
    private @Nullable String host;

    @Option(
            names = "--replace",
            description = "Instead, replace the data of the stopped site in the home with its own backup's.")
    private boolean replace;

    @Option(names = "--keep-secrets", description = "Write the passwords that the environment gives into ibrd.conf.")
    private boolean keepSecrets;

    @Mixin
    private PassphraseOption passphrase = new PassphraseOption();

    RestoreCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        Map<Setting<?>, String> changes = InitCommand.whereabouts(port, syncPort, host, database);
        if (keepSecrets) {
            Map<Setting<?>, String> secrets = InitCommand.secrets(shell.environment());
            // Only --db may say where the data goes.
            secrets.remove(Settings.DB_URL);
            changes.putAll(secrets);
        }
        if (replace && !changes.isEmpty()) {
            throw RefusedException.unavailable(
                    "--replace keeps the home's settings. Change them in ibrd.conf, not with options.");
        }
        Restoration restoration = new Restoration(file, passphrase.read(shell), shell.home(), shell.environment());
        BackupLabel label = replace ? restoration.overOwnData() : restoration.intoEmptyHome(changes);
        shell.err().println("The data is in place. Building its indexes...");
        try (Node node = shell.open()) {
            shell.err().println("Site " + label.site() + " is restored as it was at " + label.time() + ".");
            if (!node.sites.others().isEmpty()) {
                shell.err()
                        .println(
                                "It catches up when it runs, or with 'ibrd sync now'. Never serve two copies of one site.");
            }
        }
        shell.err().println("Start it with: ibrd serve --home " + shell.home().root());
        return Main.DONE;
    }
}
