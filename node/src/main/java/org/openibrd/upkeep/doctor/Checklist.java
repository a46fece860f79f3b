package org.openibrd.upkeep.doctor;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.mail.TestLetters;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Policy;
import org.openibrd.replication.Peers;
import org.openibrd.text.Formats;
import org.openibrd.upkeep.backup.BackupSchedule;
import org.openibrd.upkeep.backup.TriedRestore;
import org.openibrd.upkeep.doctor.ChecklistEntry.State;

/** The first day's checklist, for the administrator's first page and for {@code ibrd doctor}. It calls no other machine. */
public final class Checklist {
    private static final String DEMO = "demo";

    /** The other parts of the site that know whether an item is done. */
    public record Evidence(
            PublicAddress address,
            TestLetters testLetters,
            Supplier<List<String>> alarmRecipients,
            BooleanSupplier hasContact,
            Policies policies,
            Peers peers) {}

    private final Config config;
    private final Database database;
    private final Evidence evidence;
    private final Statements statements;

    public Checklist(Config config, Database database, Evidence evidence, Statements statements) {
        this.config = config;
        this.database = database;
        this.evidence = evidence;
        this.statements = statements;
    }

    /** A demo is never opened to real users, so its administrator starts at the desk. */
    public static void markAsDemo(Database database) {
        database.update(handle -> SiteState.put(handle, DEMO, "yes"));
    }

    public boolean isFirstPage() {
        return database.read(handle -> SiteState.get(handle, DEMO)).isEmpty()
                && entries().stream().anyMatch(ChecklistEntry::isOpen);
    }

    public List<ChecklistEntry> entries() {
        return Arrays.stream(ChecklistItem.values()).map(this::check).toList();
    }

    private ChecklistEntry check(ChecklistItem item) {
        return switch (item) {
            case ADDRESS -> address(item);
            case SENDER -> sender(item);
            case TEST_LETTER -> testLetter(item);
            case ALARMS -> alarms(item);
            case CONTACT ->
                evidence.hasContact().getAsBoolean()
                        ? done(item, "The contact page says how to reach you.")
                        : open(item, "The contact page is empty.");
            case POLICY -> policy(item);
            case SECOND_SITE -> secondSite(item);
            case BACKUP_COPY -> backupCopy(item);
            case RESTORE ->
                TriedRestore.last(database)
                        .map(trial -> done(item, trial.describe()))
                        .orElseGet(() -> open(item, "No backup of this site has been restored as a trial."));
        };
    }

    private ChecklistEntry address(ChecklistItem item) {
        if (sendsMail() && evidence.address().isLocal()) {
            return fault(item, "Letters link to " + config.webUrl() + ", which no owner can open. Set web.url.");
        }
        return evidence.address()
                .problem()
                .map(problem -> open(item, problem))
                .orElseGet(() -> done(item, "The site's address is " + config.webUrl() + "."));
    }

    private ChecklistEntry sender(ChecklistItem item) {
        String from = config.get(Settings.MAIL_FROM);
        if (!sendsMail()) {
            return open(item, "No mail server is set.");
        }
        return from.toLowerCase(Locale.ROOT).endsWith(".invalid")
                ? fault(item, "Letters come from " + from + ", which mail servers refuse. Set mail.from.")
                : done(item, "Letters come from " + from + ", through " + config.get(Settings.MAIL_HOST) + ".");
    }

    private ChecklistEntry testLetter(ChecklistItem item) {
        Optional<Instant> arrived = evidence.testLetters().arrivedAt();
        if (arrived.isPresent()) {
            return done(item, "A test letter arrived at " + Formats.time(arrived.get(), false) + ".");
        }
        return open(
                item,
                evidence.testLetters().isAwaited()
                        ? "A test letter was sent. Nobody has given its code yet."
                        : "No test letter has arrived with the present settings.");
    }

    private ChecklistEntry alarms(ChecklistItem item) {
        List<String> recipients = evidence.alarmRecipients().get();
        if (recipients.isEmpty()) {
            return open(item, "Alarms go to nobody.");
        }
        return sendsMail()
                ? done(item, "Alarms go to " + String.join(", ", recipients) + ".")
                : open(item, "Alarms go to nobody until a mail server is set.");
    }

    private ChecklistEntry policy(ChecklistItem item) {
        long countries = evidence.policies().all().stream()
                .map(Policy::country)
                .distinct()
                .count();
        return countries > 0
                ? done(item, "Country codes with a policy: " + countries + ".")
                : stated(item, "No policy is set, so owners of every country may register here.");
    }

    /** A site that is down for now is an alarm's business. */
    private ChecklistEntry secondSite(ChecklistItem item) {
        List<String> met = evidence.peers().all().entrySet().stream()
                .filter(peer -> peer.getValue().heardAt() > 0)
                .map(peer -> peer.getKey().name())
                .toList();
        return met.isEmpty()
                ? open(item, "This site has synced with no other.")
                : done(item, "This site has synced with " + String.join(", ", met) + ".");
    }

    private ChecklistEntry backupCopy(ChecklistItem item) {
        if (!config.get(Settings.BACKUP_EVERY).isZero()
                && BackupSchedule.last(database).filter(last -> !last.ok()).isPresent()) {
            return open(item, "The last backup failed, so there is nothing new to copy.");
        }
        return stated(item, "Nobody has confirmed that " + config.path(Settings.BACKUP_FOLDER) + " is copied.");
    }

    private ChecklistEntry stated(ChecklistItem item, String otherwise) {
        return statements
                .of(item)
                .map(statement -> new ChecklistEntry(item, State.CONFIRMED, statement))
                .orElseGet(() -> open(item, otherwise));
    }

    private boolean sendsMail() {
        return !config.get(Settings.MAIL_HOST).isEmpty();
    }

    private static ChecklistEntry done(ChecklistItem item, String finding) {
        return new ChecklistEntry(item, State.DONE, finding);
    }

    private static ChecklistEntry open(ChecklistItem item, String finding) {
        return new ChecklistEntry(item, State.OPEN, finding);
    }

    private static ChecklistEntry fault(ChecklistItem item, String finding) {
        return new ChecklistEntry(item, State.FAULT, finding);
    }
}
