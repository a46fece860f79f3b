package org.openibrd.upload.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.text.Language;
import org.openibrd.upload.job.UploadJob.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes what is no longer needed: the files hold personal data, and the ones that were sent may hold passwords. */
final class JobSweeper {
    private static final Logger LOG = LoggerFactory.getLogger(JobSweeper.class);
    private static final Duration EVERY = Duration.ofMinutes(5);
    private static final Duration PREVIEW_WAITS = Duration.ofHours(2);
    private static final Duration KEPT = Duration.ofDays(14);

    /** A folder has no job while its file is arriving. */
    private static final Duration ARRIVAL_STALLS = Duration.ofHours(1);

    private final JobTable table;
    private final InstantSource clock;
    private final JobFolders folders;
    private Instant due = Instant.MIN;

    JobSweeper(JobTable table, InstantSource clock, JobFolders folders) {
        this.table = table;
        this.clock = clock;
        this.folders = folders;
    }

    void sweepIfDue() {
        Instant now = clock.instant();
        if (now.isBefore(due)) {
            return;
        }
        due = now.plus(EVERY);
        for (UploadJob preview : table.in(Set.of(Stage.PREVIEWED))) {
            if (preview.movedAt().plus(PREVIEW_WAITS).isBefore(now)) {
                table.move(preview.id(), Set.of(Stage.PREVIEWED), Stage.CANCELLED, JobMessages.EXPIRED.in(Language.EN));
            }
        }
        if (Files.isDirectory(folders.root())) {
            sweepFolders(now);
            table.forgetEndedBefore(now.minus(KEPT));
        }
    }

    private static void sweepEnded(UploadJob job, JobFolder folder, Instant now) {
        if (job.movedAt().plus(KEPT).isBefore(now)) {
            folder.delete();
        } else if (!waitsForEncoding(job, folder, now)) {
            folder.deleteSent();
        }
    }

    private static boolean waitsForEncoding(UploadJob job, JobFolder folder, Instant now) {
        return job.stage() == Stage.FAILED
                && job.movedAt().plus(PREVIEW_WAITS).isAfter(now)
                && folder.offersEncodings();
    }

    private void sweepFolders(Instant now) {
        try (Stream<Path> paths = Files.list(folders.root())) {
            for (Path path : paths.toList()) {
                String id = String.valueOf(path.getFileName());
                JobFolder folder = folders.of(id);
                Optional<UploadJob> job = table.get(id);
                if (job.isEmpty()) {
                    // The machine's clock dates the files, so only that clock can tell their age.
                    if (folder.touched().plus(ARRIVAL_STALLS).isBefore(Instant.now())) {
                        folder.delete();
                    }
                } else if (!job.get().stage().isOpen()) {
                    sweepEnded(job.get(), folder, now);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            LOG.warn("The home's uploads folder could not be tidied: {}", e.toString());
        }
    }
}
