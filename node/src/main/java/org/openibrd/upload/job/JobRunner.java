package org.openibrd.upload.job;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openibrd.accounts.Accounts;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.db.Database;
import org.openibrd.db.Retries;
import org.openibrd.journal.Journal;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.Outcome;
import org.openibrd.upload.Tally;
import org.openibrd.upload.UploadListener;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.file.CodePages;
import org.openibrd.upload.file.UploadFile;
import org.openibrd.upload.job.UploadJob.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works through the queue, one job at a time. Only one process of a site runs it, so a job that is found in hand between
 * two steps was left by a process that died.
 */
public final class JobRunner {
    /** The topic of a commit that queues a job. It wakes the runner. */
    public static final String TOPIC = "upload_job";

    private static final Logger LOG = LoggerFactory.getLogger(JobRunner.class);
    private static final Duration REST = Duration.ofSeconds(10);

    /** Each count is a commit of its own, for which the job's batches wait. */
    private static final Duration COUNT_EVERY = Duration.ofMillis(250);

    private final Database database;
    private final JobTable table;
    private final JobFolders folders;
    private final Uploads uploads;
    private final Accounts accounts;
    private final ReportLetter letter;
    private final Journal journal;
    private final JobSweeper sweeper;
    private volatile boolean stopping;

    public JobRunner(
            Database database,
            InstantSource clock,
            JobFolders folders,
            Uploads uploads,
            Accounts accounts,
            ReportLetter letter,
            Journal journal) {
        this.database = database;
        this.table = new JobTable(database, clock);
        this.folders = folders;
        this.uploads = uploads;
        this.accounts = accounts;
        this.letter = letter;
        this.journal = journal;
        this.sweeper = new JobSweeper(table, clock, folders);
    }

    /** True while any process of the site is checking, previewing or storing a queued upload. */
    public static boolean isAtWork(Database database, InstantSource clock) {
        return !new JobTable(database, clock).in(JobTable.IN_HAND).isEmpty();
    }

    /** Returns how long to rest before the next step. */
    public Duration step() {
        sweeper.sweepIfDue();
        List<UploadJob> busy = table.in(Set.of(Stage.WAITING, Stage.CHECKING, Stage.RUNNING));
        busy.stream().filter(job -> job.stage() != Stage.WAITING).forEach(this::interrupt);
        Optional<UploadJob> next = busy.stream()
                .filter(job -> job.stage() == Stage.WAITING && !stopping)
                .findFirst();
        next.flatMap(job -> table.move(job.id(), Set.of(Stage.WAITING), Stage.CHECKING, ""))
                .ifPresent(this::run);
        return next.isPresent() ? Duration.ZERO : REST;
    }

    /** Ends the job in hand after its present batch. */
    public void stop() {
        stopping = true;
    }

    private void run(UploadJob job) {
        JobFolder folder = folders.of(job.id());
        folder.deleteResults();
        try (UploadFile file = folder.openSent(CodePages.named(job.order().encoding()));
                Progress progress = new Progress(job.id())) {
            Tally tally = folder.record(
                    uploads,
                    sender(job),
                    file.mappedBy(folder.columnMap()),
                    job.order().options(),
                    progress);
            Retries.whileBusy(() -> progress.write(tally));
            end(job, job.isDryRun() ? Stage.PREVIEWED : Stage.DONE, "");
        } catch (CancellationException stopped) {
            interrupt(job);
        } catch (RefusedException refusal) {
            if (refusal.kind() == RefusedException.Kind.UNAVAILABLE) {
                end(job, Stage.INTERRUPTED, String.valueOf(refusal.getMessage()));
            } else {
                end(job, Stage.FAILED, String.valueOf(refusal.getMessage()));
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOG.error("Upload {} failed", job.id(), e);
            end(job, Stage.INTERRUPTED, JobMessages.broken(job).in(Language.EN));
        }
    }

    /** The sender's rights are those of now, not those of when the file was sent. */
    private Actor sender(UploadJob job) {
        return new Actor.User(
                accounts.named(job.sender())
                        .filter(Account::enabled)
                        .orElseThrow(() -> RefusedException.forbidden(JobMessages.DISABLED.in(Language.EN))),
                job.address());
    }

    private void interrupt(UploadJob job) {
        end(job, Stage.INTERRUPTED, JobMessages.stopped(job).in(Language.EN));
    }

    private void end(UploadJob job, Stage end, String message) {
        JobFolder folder = folders.of(job.id());
        if (!end.isOpen() && !(end == Stage.FAILED && folder.offersEncodings())) {
            folder.deleteSent();
        }
        BiConsumer<Handle, UploadJob> mail = letter.prepare(job.sender(), folder, end);
        Retries.whileBusy(() -> database.write(transaction -> {
            Optional<UploadJob> moved = table.move(transaction, job.id(), JobTable.IN_HAND, end, message);
            moved.ifPresent(ended -> mail.accept(transaction, ended));
            return moved;
        }));
    }

    private long queries() {
        return journal.queries().values().stream()
                .mapToLong(Journal.Total::count)
                .sum();
    }

    /** Writes down how far the job has come, and stops it if it is no longer wanted. */
    private final class Progress implements UploadListener, AutoCloseable {
        private final String id;
        private final Throttle throttle = new Throttle(queries(), System.nanoTime());
        private int total;
        private long dueAt = System.nanoTime();
        private @Nullable Tally unwritten;

        Progress(String id) {
            this.id = id;
        }

        @Override
        public void checking(int records) {
            total = records;
            advanced(Tally.NONE);
        }

        @Override
        public void checked(int records, List<String> notes) {
            dueAt = System.nanoTime();
            checking(records);
            Retries.whileBusy(() -> table.move(id, Set.of(Stage.CHECKING), Stage.RUNNING, ""));
            // The sender sees the first stored records at once.
            dueAt = System.nanoTime();
        }

        @Override
        public void decided(Outcome outcome) {
            // Progress is counted by the batch.
        }

        @Override
        public void advanced(Tally soFar) {
            LockSupport.parkNanos(throttle.rest(queries(), System.nanoTime()).toNanos());
            if (!isWanted(soFar) || stopping) {
                throw new CancellationException();
            }
        }

        @Override
        public boolean isSiteCrowded() {
            return throttle.isCrowded();
        }

        /** A job that has been stopped must still say how many records it stored. */
        @Override
        public void close() {
            if (unwritten != null) {
                dueAt = System.nanoTime();
                isWanted(unwritten);
            }
        }

        Stage write(Tally soFar) {
            Stage stage = database.write(transaction -> table.count(transaction, id, total, soFar));
            unwritten = null;
            dueAt = System.nanoTime() + COUNT_EVERY.toNanos();
            return stage;
        }

        /** The count may wait too long behind the job's own batch. If the database is really out, the next batch says so. */
        private boolean isWanted(Tally soFar) {
            unwritten = soFar;
            try {
                return JobTable.IN_HAND.contains(System.nanoTime() - dueAt >= 0 ? write(soFar) : table.stage(id));
            } catch (RefusedException e) {
                if (e.kind() != RefusedException.Kind.UNAVAILABLE) {
                    throw e;
                }
                return true;
            }
        }
    }
}
