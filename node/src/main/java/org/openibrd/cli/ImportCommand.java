package org.openibrd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openibrd.accounts.Account;
import org.openibrd.accounts.Actor;
import org.openibrd.text.Refusal;
import org.openibrd.upload.Tally;
import org.openibrd.upload.UploadFile;
import org.openibrd.upload.UploadReport;
import org.openibrd.upload.Uploads;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Insert or update the registrations of a D.004 file, and print the report.")
final class ImportCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
    private Path file = Path.of("-");

    @Option(
            names = "--strict",
            description = "Apply D.004 to the letter: require a password, and all four identifiers of an EPIRB.")
    private boolean strict;

    @Option(names = "--dry-run", description = "Report what would happen, and store nothing.")
    private boolean dryRun;

    @Option(names = "--brief", description = "Leave the field lines out of the report.")
    private boolean brief;

    @Option(names = "--as", paramLabel = "USER", description = "Upload in this account's name, and with its rights.")
    private @Nullable String user;

    ImportCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        try (Node node = shell.open()) {
            Uploads uploads = new Uploads(node.ledger, node.passwords, node.firstCopy);
            Actor sender = sender(node);
            uploads.requireMayUpload(sender);
            Uploads.Options options = new Uploads.Options(strict, dryRun);
            UploadReport report = new UploadReport(shell.out(), brief);
            try (UploadFile upload = open(node.config.home().data())) {
                Tally tally = uploads.run(sender, upload, options, report::add);
                report.summarise(tally, options);
                return tally.failed() == 0 ? Main.DONE : Main.FAULTS;
            }
        }
    }

    private Actor sender(Node node) {
        if (user == null) {
            return new Actor.Operator();
        }
        node.firstCopy.requireWhole();
        Account account = node.accounts.require(user);
        if (!account.enabled()) {
            throw Refusal.forbidden("That account is disabled. Enable it with: ibrd user enable " + account.name());
        }
        return new Actor.User(account, "local");
    }

    private UploadFile open(Path spoolFolder) throws IOException {
        if (file.toString().equals("-")) {
            return UploadFile.spool(shell.in(), spoolFolder);
        }
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw Refusal.unavailable(file + " is not a file that can be read. Check its path and its permissions.");
        }
        return UploadFile.open(file, spoolFolder);
    }
}
