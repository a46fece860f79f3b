package org.openibrd.cli;

import org.openibrd.app.Node;
import org.openibrd.config.Program;
import org.openibrd.db.Vacuum;
import org.openibrd.ledger.Compaction;
import org.openibrd.upkeep.backup.BackupSchedule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "migrate",
        description = "Bring a stopped site's tables and indexes up to this version. Back it up first.")
final class MigrateCommand implements Runnable {
    private final Shell shell;

    @Option(
            names = "--shrink",
            description = "Also store every record in this version's form, and give unused space back to the disk.")
    private boolean shrink;

    MigrateCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public void run() {
        BackupSchedule.requireStopped(shell.config());
        try (Node node = shell.open()) {
            if (shrink) {
                shell.err().println("Making the database smaller. This takes a while if there are many records.");
                Compaction.finish(node.ledger);
                Vacuum.run(node.config);
            }
            shell.err().println("Site " + node.config.siteName() + " is ready for version " + Program.VERSION + ".");
        }
    }
}
