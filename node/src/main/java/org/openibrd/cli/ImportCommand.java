package org.openibrd.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openibrd.app.Node;
import org.openibrd.app.UploadModule;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.config.Home;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TextInput;
import org.openibrd.upload.FindingLists;
import org.openibrd.upload.RefusedRecords;
import org.openibrd.upload.SheetWriter;
import org.openibrd.upload.Tally;
import org.openibrd.upload.UploadListener;
import org.openibrd.upload.UploadReport;
import org.openibrd.upload.UploadSummary;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.file.CodePages;
import org.openibrd.upload.file.ColumnMap;
import org.openibrd.upload.file.UploadFile;
import org.openibrd.upload.job.UploadJob;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Insert or update the registrations of an XML, CSV, TSV or XLSX file, and print the report.")
final class ImportCommand implements Callable<Integer> {
    private static final int FAILURES_SHOWN = 10;

    private final Shell shell;

    @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
    private Path file = Path.of("-");

    @Option(
            names = "--strict",
            description = "Apply D.004 to the letter: require a password, and all four identifiers of an EPIRB.")
    private boolean strict;

    @Option(names = "--dry-run", description = "Report what would happen, and store nothing.")
    private boolean dryRun;

    @Option(
            names = "--overwrite",
            description = "Apply every value, also over a newer one, and also a former owner or an erased person.")
    private boolean overwrite;

    @Option(
            names = "--migrate",
            description =
                    "Also take status, dates, claims and SAR notes: for an old register, or an export with --all-fields.")
    private boolean migrate;

    @Option(names = "--brief", description = "Leave the field lines out of the report.")
    private boolean brief;

    @Option(
            names = "--as",
            paramLabel = "USER",
            description = "Upload in this account's name and with its rights, and mail it the report.")
    private @Nullable String user;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of a file that is not Unicode, such as windows-1251.")
    private String encoding = "";

    @Option(
            names = "--refused",
            paramLabel = "FILE",
            description = "Write the refused records to this .csv, .tsv or .xlsx file, to fix and send again.")
    private @Nullable Path refused;

    @Option(
            names = "--map",
            paramLabel = "FILE",
            description =
                    "What the file's headings mean: a line such as 'Nave = VehicleName' or 'RUT = ignore' for each.")
    private @Nullable Path map;

    ImportCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        try (Node node = shell.open()) {
            UploadModule module = new UploadModule(node);
            Actor sender = sender(node);
            module.uploads.requireMayUpload(sender);
            Path scratch = node.config.home().data();
            ColumnMap kept =
                    user == null ? ColumnMap.NONE : module.jobs.mapping(sender).columns();
            ColumnMap columns = map == null ? kept : ColumnMap.parse(TextInput.readFile(readable(map)));
            try (UploadFile upload = open(scratch).mappedBy(columns)) {
                Tally tally = refused == null
                        ? run(module, sender, upload, outcome -> {})
                        : runKeepingRefused(module, sender, upload, scratch, refused);
                return tally.failed() == 0 ? Main.DONE : Main.FAULTS;
            }
        }
    }

    private Tally run(UploadModule module, Actor sender, UploadFile upload, UploadListener also) throws IOException {
        Uploads.Options options = new Uploads.Options(strict, dryRun, overwrite, Uploads.newId());
        UploadReport report = new UploadReport(shell.out(), brief);
        UploadSummary.Gatherer summary = new UploadSummary.Gatherer();
        Tally tally;
        try (UploadBar bar = UploadBar.on(shell)) {
            UploadListener all = UploadListener.all(List.of(bar, report, summary, also));
            if (migrate) {
                tally = module.registerImports.run(sender, upload, options, all);
            } else if (sender instanceof Actor.User named && !dryRun) {
                tally = module.jobs.runNow(
                        named, upload, new UploadJob.Order(String.valueOf(file.getFileName()), encoding, options), all);
            } else {
                tally = module.uploads.run(sender, upload, options, all);
            }
        }
        report.summarise(tally, options);
        shell.out().flush();
        pointOut(summary.summary(), tally);
        if (!dryRun && tally.created() + tally.changed() > 0) {
            shell.err().println("To revert this upload: ibrd undo --upload " + options.id());
        }
        return tally;
    }

    /** The file is opened first, so that a wrong path is found before anything is stored. */
    private Tally runKeepingRefused(UploadModule module, Actor sender, UploadFile upload, Path scratch, Path target)
            throws IOException {
        SheetWriter.Format format = SheetWriter.Format.named(target.toString().replaceFirst(".*\\.", ""));
        if (Files.exists(target) && Files.exists(file) && Files.isSameFile(file, target)) {
            throw RefusedException.invalid("--refused names the file that is being imported. Name another.");
        }
        Path kept = Files.createTempFile(Home.privateFolder(scratch), "refused", ".jsonl");
        try (OutputStream out = Files.newOutputStream(target)) {
            Tally tally;
            try (RefusedRecords records = new RefusedRecords(kept)) {
                tally = run(module, sender, upload, records);
            }
            RefusedRecords.write(kept, format, Language.EN, out);
            return tally;
        } finally {
            Files.delete(kept);
        }
    }

    /** The report is long and in the file's order, so what needs attention is said again, with the failures first. */
    private void pointOut(UploadSummary summary, Tally tally) {
        summary.failures().stream()
                .limit(FAILURES_SHOWN)
                .forEach(failure -> shell.err()
                        .println("Refused: " + failure.hexId() + " at " + failure.place() + ". "
                                + String.join(" ", failure.causes())));
        if (tally.failed() > FAILURES_SHOWN) {
            shell.err()
                    .println("Refused: " + (tally.failed() - FAILURES_SHOWN) + " more. --refused FILE saves them all.");
        }
        pointOut("Held back", summary.findings().heldBack());
        pointOut("New owner", summary.findings().newOwners());
        pointOut("Kept", summary.findings().kept());
        summary.notes().stream()
                .limit(FAILURES_SHOWN)
                .forEach(note -> shell.err().println("Note: " + note));
        summary.erased()
                .forEach((field, count) -> shell.err()
                        .println((dryRun ? "Would erase " : "Erased ") + field + " in " + count
                                + (count == 1 ? " record." : " records.")));
    }

    private void pointOut(String what, FindingLists.Listing listing) {
        listing.first().stream()
                .limit(FAILURES_SHOWN)
                .forEach(entry -> shell.err()
                        .println(what + ": " + entry.hexId() + " at " + entry.place() + ", " + entry.field() + ". "
                                + entry.message()));
        if (listing.total() > FAILURES_SHOWN) {
            shell.err().println(what + ": " + (listing.total() - FAILURES_SHOWN) + " more. The report has them all.");
        }
    }

    private Actor sender(Node node) {
        if (user == null) {
            return new Actor.CommandLine();
        }
        node.firstCopy.requireComplete();
        Account account = node.accounts.require(user);
        if (!account.enabled()) {
            throw RefusedException.forbidden(
                    "That account is disabled. Enable it with: ibrd user enable " + account.name());
        }
        return new Actor.User(account, "local");
    }

    private UploadFile open(Path spoolFolder) throws IOException {
        if (file.toString().equals("-")) {
            return UploadFile.spool(shell.in(), spoolFolder, CodePages.named(encoding));
        }
        return UploadFile.open(readable(file), spoolFolder, CodePages.named(encoding));
    }

    private static Path readable(Path file) {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw RefusedException.unavailable(
                    file + " is not a file that can be read. Check its path and its permissions.");
        }
        return file;
    }
}
