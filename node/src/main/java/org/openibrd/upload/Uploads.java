package org.openibrd.upload;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Ledger;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.registry.OwnershipRules;
import org.openibrd.registry.Statement;
import org.openibrd.registry.Validation;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Membership;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.UploadFile;

/** Inserts or updates many registrations at once, within the rights of whoever sends them (D.004 Annex C). */
public final class Uploads {
    /**
     * How to take a file.
     *
     * @param strict apply D.004 to the letter
     * @param dryRun decide everything, and store nothing
     * @param overwrite also apply values and owners that newer ones have replaced
     * @param id marks each change that the upload makes, so that any site can undo it. With "", none is marked
     */
    public record Options(boolean strict, boolean dryRun, boolean overwrite, String id) {
        public static final Options USUAL = new Options(false, false, false);

        public Options(boolean strict, boolean dryRun, boolean overwrite) {
            this(strict, dryRun, overwrite, "");
        }

        public Options withId(String newId) {
            return new Options(strict, dryRun, overwrite, newId);
        }
    }

    private final Ledger ledger;
    private final OwnershipRules rules;
    private final OwnerMail mail;
    private final FirstCopy firstCopy;
    private final Membership membership;

    public Uploads(Ledger ledger, OwnershipRules rules, OwnerMail mail, FirstCopy firstCopy, Membership membership) {
        this.ledger = ledger;
        this.rules = rules;
        this.mail = mail;
        this.firstCopy = firstCopy;
        this.membership = membership;
    }

    public static String newId() {
        return HexFormat.of().formatHex(Tokens.bytes(8));
    }

    /** Lets a handler refuse before it takes in a file. */
    public void requireMayUpload(Actor sender) {
        if (!sender.can(Permission.UPLOAD)) {
            throw RefusedException.forbidden(
                    "Only national data providers and administrators may upload. Use such an account.");
        }
        firstCopy.requireComplete();
        membership.requireMember();
    }

    /**
     * Checks the whole file, so that a malformed one changes nothing, and then stores it. If that is interrupted, it
     * leaves complete records only, and sending the file again completes it.
     */
    public Tally run(Actor sender, UploadFile file, Options options, UploadListener listener) throws IOException {
        requireMayUpload(sender);
        Repeats repeats = FileScan.of(file, listener);
        try (Batches batches = batches(sender, options, listener)) {
            file.read(row -> batches.add(row, repeats.check(row)));
            return batches.finish();
        } catch (RefusedException e) {
            throw new RefusedException(e.kind(), Phrase.of("upload.job.refusedMidway", e.phrase()));
        }
    }

    /** Stores a row that was held back, or an unclear one as the same owner's, if the beacon has not changed hands since. */
    public void accept(Actor sender, HeldRow held, Options options) {
        requireMayUpload(sender);
        Batch batch = batchOf(
                sender,
                held,
                options.id(),
                held.unclear()
                        ? new Statement.Terms(Statement.Source.FILE, options.overwrite(), OwnerMatch.SAME)
                        : new Statement.Terms(Statement.Source.FILE, true, OwnerMatch.UNCLEAR));
        Outcome planned = batch.outcomes().getFirst();
        if (planned.fate() == Outcome.Fate.FAILED) {
            throw RefusedException.invalid(String.join(" ", ReportLines.causes(planned)));
        }
        if (planned.fate() == Outcome.Fate.HELD_BACK
                || !planned.registration().equals(held.registration())
                || !batch.tryToStore()) {
            throw RefusedException.stale(Phrase.of("upload.cannot.changedSince"));
        }
    }

    private Batch batchOf(Actor sender, HeldRow held, String upload, Statement.Terms terms) {
        return new Batch(
                List.of(Candidate.of(held.row(), Optional.empty(), sender, Validation.Mode.USUAL)),
                new Batch.Context(ledger, rules, mail, sender, terms, false, upload));
    }

    private Batches batches(Actor sender, Options options, UploadListener listener) {
        Statement.Terms terms = new Statement.Terms(Statement.Source.FILE, options.overwrite(), OwnerMatch.UNCLEAR);
        return new Batches(
                new Batch.Context(ledger, rules, mail, sender, terms, options.dryRun(), options.id()),
                options.strict() ? Validation.Mode.STRICT : Validation.Mode.USUAL,
                listener);
    }

    /** Stores made-up registrations as an upload would, without a file between. */
    public Tally load(Actor sender, SampleRegistrations source, int count) {
        requireMayUpload(sender);
        try (Batches batches = batches(sender, Options.USUAL, outcome -> {})) {
            for (int number = 1; number <= count; number++) {
                batches.add(Row.of(number, source.next()), Optional.empty());
            }
            return batches.finish();
        }
    }
}
