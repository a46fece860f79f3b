package org.openibrd.upload;

import java.io.IOException;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.registry.OwnershipRules;
import org.openibrd.registry.Statement;
import org.openibrd.registry.Validation;
import org.openibrd.upload.file.UploadFile;

/**
 * Moves an old register, or another federation's complete export, into this one. The file says who gave each record, and
 * is believed, so only the command line offers this.
 */
public record RegisterImports(
        Uploads uploads, Ledger ledger, OwnershipRules rules, OwnerMail mail, AccountLinks links) {
    /** As {@link Uploads#run}: a malformed file changes nothing, and sending the file again completes a run that stopped. */
    public Tally run(Actor sender, UploadFile file, Uploads.Options options, UploadListener listener)
            throws IOException {
        uploads.requireMayUpload(sender);
        Repeats repeats = FileScan.of(file, listener);
        Statement.Terms terms = new Statement.Terms(Statement.Source.FILE, options.overwrite(), OwnerMatch.UNCLEAR);
        Migration migration = new Migration(
                new Batch.Context(ledger, rules, mail, sender, terms, options.dryRun(), options.id()),
                links,
                options.strict() ? Validation.Mode.STRICT : Validation.Mode.USUAL,
                listener);
        file.read(row -> migration.add(row, repeats.check(row)));
        return migration.finish();
    }
}
