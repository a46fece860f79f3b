package org.openibrd.cli;

import org.openibrd.app.Node;
import org.openibrd.config.Program;
import org.openibrd.upkeep.backup.BackupSchedule;
import picocli.CommandLine.Command;

@Command(
        name = "migrate",
        description = "Bring a stopped site's tables and indexes up to this version. Back it up first.")
final class MigrateCommand implements Runnable {
    private final Shell shell;

    MigrateCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public void run() {
        BackupSchedule.requireStopped(shell.config());
        try (Node node = shell.open()) {
            shell.err().println("Site " + node.config.siteName() + " is ready for version " + Program.VERSION + ".");
        }
    }
}
