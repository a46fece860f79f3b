package org.openibrd.upload.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jdbi.v3.core.Handle;
import org.openibrd.accounts.Accounts;
import org.openibrd.auth.Account;
import org.openibrd.mail.Letters;
import org.openibrd.mail.Mail;
import org.openibrd.mail.Outbox;
import org.openibrd.text.Language;
import org.openibrd.upload.Tally;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the sender how an upload ended, with its report (D.004 Annex C section 5). */
public final class ReportLetter {
    private static final Logger LOG = LoggerFactory.getLogger(ReportLetter.class);

    private final Accounts accounts;
    private final Letters letters;
    private final Outbox outbox;

    public ReportLetter(Accounts accounts, Letters letters, Outbox outbox) {
        this.accounts = accounts;
        this.letters = letters;
        this.outbox = outbox;
    }

    /** Does the slow part now. What it returns queues the letter, in the transaction that ends the job. */
    BiConsumer<Handle, UploadJob> prepare(String sender, JobFolder folder, UploadJob.Stage end) {
        String to = accounts.named(sender)
                .filter(Account::enabled)
                .map(Account::email)
                .orElse("");
        if (to.isEmpty() || end == UploadJob.Stage.PREVIEWED) {
            return (transaction, job) -> {};
        }
        Optional<Path> report = end == UploadJob.Stage.DONE ? attachment(folder) : Optional.empty();
        return (transaction, job) -> {
            if (!job.isDryRun()) {
                Mail mail = letters.write("upload-report", Language.EN, to, "upload " + job.id(), values(job, report));
                outbox.queue(transaction, report.map(mail::attaching).orElse(mail));
            }
        };
    }

    private static Optional<Path> attachment(JobFolder folder) {
        try {
            return folder.attachment();
        } catch (IOException e) {
            LOG.warn("An upload's report cannot be attached to its letter: {}", e.toString());
            return Optional.empty();
        }
    }

    private static Map<String, Object> values(UploadJob job, Optional<Path> report) {
        Tally tally = job.tally();
        return Map.of(
                "id", job.id(),
                "file", job.order().fileName(),
                "done", job.stage() == UploadJob.Stage.DONE,
                "message", job.message(),
                "attached", report.isPresent(),
                "created", tally.created(),
                "changed", tally.changed(),
                "unchanged", tally.unchanged(),
                "heldBack", tally.heldBack(),
                "failed", tally.failed());
    }
}
