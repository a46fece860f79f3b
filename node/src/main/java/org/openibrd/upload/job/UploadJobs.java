package org.openibrd.upload.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.registry.Access;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.HeldRow;
import org.openibrd.upload.RefusedRecords;
import org.openibrd.upload.SheetWriter;
import org.openibrd.upload.Tally;
import org.openibrd.upload.UploadDetails;
import org.openibrd.upload.UploadListener;
import org.openibrd.upload.UploadSummary;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.file.CodePages;
import org.openibrd.upload.file.ColumnMap;
import org.openibrd.upload.file.UploadFile;
import org.openibrd.upload.job.UploadJob.Stage;

/** What senders do with their uploads. An administrator may see and cancel anyone's. {@link JobRunner} does the work. */
public final class UploadJobs {
    static final Set<Stage> OPEN = Set.of(Stage.WAITING, Stage.CHECKING, Stage.RUNNING, Stage.PREVIEWED);

    /** Each holds up to 4 GB of the disk. */
    private static final int MAX_OPEN = 10;

    private final Database database;
    private final JobTable table;
    private final KeptMappings kept;
    private final JobFolders folders;
    private final Uploads uploads;
    private final ReportLetter letter;

    public UploadJobs(
            Database database, InstantSource clock, JobFolders folders, Uploads uploads, ReportLetter letter) {
        this.database = database;
        this.table = new JobTable(database, clock);
        this.kept = new KeptMappings(database);
        this.folders = folders;
        this.uploads = uploads;
        this.letter = letter;
    }

    /** Takes in a file and queues it. The order is asked for last, since a form's fields may follow its file. */
    public UploadJob submit(Actor actor, InputStream content, OrderSource order) throws IOException {
        Actor.User sender = requireRoom(actor);
        String id = Uploads.newId();
        JobFolder folder = folders.of(id);
        try {
            long length = folder.receive(content);
            UploadJob.Order given = order.get();
            CodePages.named(given.encoding());
            if (length == 0) {
                throw RefusedException.invalid(Phrase.of("upload.emptyFile"));
            }
            folder.keep(kept.of(sender.name()).columns());
            // Only one refused file of a sender waits for its encoding, which bounds the disk that they take.
            table.latest(sender.name()).stream()
                    .filter(earlier -> earlier.stage() == Stage.FAILED)
                    .forEach(earlier -> folder(earlier).deleteSent());
            return database.write(transaction -> table.add(transaction, id, sender, given));
        } catch (IOException | RuntimeException e) {
            folder.delete();
            throw e;
        }
    }

    /** Gives a job's order once its file has arrived. */
    @FunctionalInterface
    public interface OrderSource {
        UploadJob.Order get() throws IOException;
    }

    /** Runs an upload in this thread, then lists it among the sender's and mails them its report. Its options give its ID. */
    public Tally runNow(Actor.User sender, UploadFile file, UploadJob.Order order, UploadListener listener)
            throws IOException {
        String id = order.options().id();
        JobFolder folder = folders.of(id);
        Tally tally = folder.record(uploads, sender, file, order.options(), listener);
        BiConsumer<Handle, UploadJob> mail = letter.prepare(sender.name(), folder, Stage.DONE);
        database.update(transaction -> {
            table.add(transaction, id, sender, order);
            table.count(transaction, id, tally.processed(), tally);
            mail.accept(
                    transaction,
                    table.move(transaction, id, OPEN, Stage.DONE, "").orElseThrow());
        });
        return tally;
    }

    public List<UploadJob> list(Actor actor) {
        return table.latest(actor.can(Permission.ACT_FOR_PROVIDERS) ? "" : actor.name());
    }

    public UploadJob get(Actor actor, String id) {
        return Optional.of(id)
                .filter(PlainText::isLine)
                .flatMap(table::get)
                .filter(job -> Access.mayReadUpload(actor, job.sender()))
                .orElseThrow(() -> RefusedException.notFound(Phrase.of("upload.cannot.noSuchUpload")));
    }

    /** What the actor last said of headings and encoding. */
    public KeptMappings.Mapping mapping(Actor actor) {
        return kept.of(actor.name());
    }

    /** Replaces what the actor has said of headings, for its next files. */
    public void keepColumns(Actor actor, ColumnMap columns) {
        actor.require(Permission.UPLOAD);
        KeptMappings.Mapping mapping =
                new KeptMappings.Mapping(columns, mapping(actor).encoding());
        database.update(transaction -> kept.put(transaction, actor.name(), mapping));
    }

    /** How a preview's file was read. Only its sender sees that, and only while the file waits. */
    public FileReading reading(Actor actor, UploadJob job) throws IOException {
        return job.isSentBy(actor) && job.isDryRun() && !job.stage().isBusy()
                ? folder(job).reading()
                : FileReading.NONE;
    }

    /** Makes a preview again with these columns and this encoding, and keeps both for the sender's next file. */
    public UploadJob previewAgain(Actor actor, String id, List<ColumnMap.Choice> choices, String encoding)
            throws IOException {
        JobFolder folder = folder(get(actor, id));
        if (reading(actor, get(actor, id)).equals(FileReading.NONE)) {
            throw notWaiting();
        }
        CodePages.named(encoding);
        ColumnMap forFile = folder.columnMap().with(choices);
        KeptMappings.Mapping forSender =
                new KeptMappings.Mapping(mapping(actor).columns().with(choices), encoding);
        return database.write(transaction -> {
            UploadJob waiting = table.previewAgain(transaction, id, encoding).orElseThrow(UploadJobs::notWaiting);
            kept.put(transaction, actor.name(), forSender);
            try {
                // Within the transaction, so that it cannot change a file that has just been confirmed.
                folder.keep(forFile);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return waiting;
        });
    }

    public UploadDetails details(UploadJob job) throws IOException {
        return hasResults(job) ? folder(job).details() : UploadDetails.NONE;
    }

    private static RefusedException notWaiting() {
        return new RefusedException(RefusedException.Kind.STALE, Phrase.of("upload.notWaiting"));
    }

    /** Stores what a preview showed. Each record is decided again, since others may have written meanwhile. */
    public UploadJob confirm(Actor actor, String id) {
        if (!get(actor, id).isSentBy(actor)) {
            throw RefusedException.forbidden(Phrase.of("upload.cannot.senderConfirms"));
        }
        return table.confirm(id).orElseThrow(() -> RefusedException.stale(Phrase.of("upload.cannot.notAPreview")));
    }

    /**
     * Stores one row now. Doing so twice is harmless.
     *
     * @param owner SAME for a row whose owner was unclear, and no answer for a row that was held back
     */
    public UploadJob accept(Actor actor, String id, String row, OwnerMatch owner) throws IOException {
        UploadJob job = get(actor, id);
        if (!job.isSentBy(actor)) {
            throw RefusedException.forbidden(Phrase.of("upload.cannot.senderAccepts"));
        }
        if (!hasResults(job) || (job.isDryRun() && job.stage() != Stage.PREVIEWED)) {
            throw RefusedException.stale(Phrase.of("upload.cannot.noResults"));
        }
        HeldRows rows = folder(job).heldRows();
        HeldRow held = rows.find(row.matches("\\d{1,9}") ? Integer.parseInt(row) : 0)
                .filter(found -> owner == (found.unclear() ? OwnerMatch.SAME : OwnerMatch.UNCLEAR))
                .orElseThrow(() -> RefusedException.notFound(Phrase.of("upload.cannot.noSuchRow")));
        if (held.unclear() && !job.isDryRun()) {
            throw RefusedException.stale(Phrase.of("upload.cannot.storedAsNewOwner"));
        }
        if (!rows.accepted().contains(held.number())) {
            uploads.accept(actor, held, job.order().options().withId(job.id()));
            rows.noteAccepted(held.number());
        }
        return job;
    }

    /** The numbers of the rows that have been accepted. */
    public List<Integer> accepted(UploadJob job) throws IOException {
        return hasResults(job) ? folder(job).heldRows().accepted() : List.of();
    }

    public UploadJob cancel(Actor actor, String id) {
        UploadJob job = get(actor, id);
        UploadJob cancelled = table.move(
                        id,
                        OPEN,
                        Stage.CANCELLED,
                        JobMessages.cancelled(job, actor.name()).in(Language.EN))
                .orElseThrow(() -> RefusedException.stale(Phrase.of("upload.cannot.ended")));
        folder(job).deleteSent();
        return cancelled;
    }

    public UploadSummary summary(UploadJob job) throws IOException {
        return hasResults(job) ? folder(job).summary() : UploadSummary.NONE;
    }

    public boolean hasReport(UploadJob job) {
        return hasResults(job)
                && job.stage() != Stage.FAILED
                && Files.exists(folder(job).report());
    }

    public boolean hasRefused(UploadJob job) {
        return hasResults(job)
                && job.tally().failed() > 0
                && Files.exists(folder(job).refused());
    }

    public void writeReport(UploadJob job, OutputStream out) throws IOException {
        if (!hasReport(job)) {
            throw RefusedException.notFound(Phrase.of("upload.cannot.noReport"));
        }
        folder(job).writeReport(out);
        if (!job.message().isEmpty()) {
            out.write(("SUMMARY: This upload did not finish. " + Fold.ascii(job.message()) + "\n").getBytes(UTF_8));
        }
    }

    public void writeRefused(UploadJob job, SheetWriter.Format format, Language language, OutputStream out)
            throws IOException {
        if (!hasRefused(job)) {
            throw RefusedException.notFound(Phrase.of("upload.cannot.noneRefused"));
        }
        RefusedRecords.write(folder(job).refused(), format, language, out);
    }

    /** A job that was cancelled between its confirmation and its start still has only its preview's results. */
    private static boolean hasResults(UploadJob job) {
        return !job.stage().isBusy()
                && (job.stage() != Stage.CANCELLED || job.tally().processed() > 0);
    }

    private JobFolder folder(UploadJob job) {
        return folders.of(job.id());
    }

    private Actor.User requireRoom(Actor actor) {
        uploads.requireMayUpload(actor);
        if (!(actor instanceof Actor.User sender)) {
            throw RefusedException.forbidden("An upload is queued in an account's name. Sign in with one.");
        }
        if (table.in(OPEN).stream().filter(job -> job.isSentBy(sender)).count() >= MAX_OPEN) {
            throw RefusedException.stale(Phrase.of("upload.cannot.tooManyOpen", MAX_OPEN));
        }
        return sender;
    }
}
