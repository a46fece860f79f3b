package org.openibrd.upkeep.monitoring;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.accounts.Lockouts;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.mail.Outbox;
import org.openibrd.replication.FederationStatus;
import org.openibrd.sites.Rotations;
import org.openibrd.upkeep.backup.BackupSchedule;
import org.openibrd.upkeep.monitoring.Alarm.Cause;
import org.openibrd.upkeep.retention.ClockGuard;

/** Decides which alarms one reading calls for. */
final class AlarmRules {
    private static final Duration CERTIFICATE_NOTICE = Duration.ofDays(21);
    private static final Duration BACKUP_GRACE = Duration.ofHours(2);

    private final Config config;
    private final Vitals vitals;
    private final List<Alarm> alarms = new ArrayList<>();

    private AlarmRules(Config config, Vitals vitals) {
        this.config = config;
        this.vitals = vitals;
    }

    static List<Alarm> apply(Config config, Vitals vitals) {
        AlarmRules rules = new AlarmRules(config, vitals);
        rules.machine();
        vitals.stored().ifPresent(records -> {
            records.federation().watched().forEach(rules::peer);
            rules.security(records);
            rules.secret(records.secret());
            rules.data(records);
            rules.backup(records);
            rules.sending(records);
        });
        return rules.alarms.stream().sorted(Comparator.comparing(Alarm::cause)).toList();
    }

    private void machine() {
        if (vitals.stored().isEmpty()) {
            raise(Cause.DATABASE, "", "The database cannot be read", "Run ibrd doctor, and read the site's log.");
        }
        long freeMb = vitals.machine().freeBytes().orElse(Long.MAX_VALUE) / 1_000_000;
        if (freeMb < config.get(Settings.ALARMS_FREE_DISK_MB)) {
            raise(
                    Cause.LOW_DISK,
                    "",
                    "Only " + freeMb + " MB of disk is free",
                    "Move old backups elsewhere, or add space. On a full disk look-ups go on, but nothing can be saved.");
        }
        vitals.machine().certificates().forEach((name, end) -> {
            String advice = name.equals("web")
                    ? "Renew the files that web.tls.certificate and web.tls.key name. The site takes them up by itself."
                    : "Give the site a new key with ibrd site roll-key.";
            if (end.isEmpty()) {
                raise(Cause.CERTIFICATE, name, "The " + name + " certificate cannot be read", advice);
            } else if (end.get().minus(CERTIFICATE_NOTICE).isBefore(vitals.at())) {
                String ends = end.get().isBefore(vitals.at()) ? " expired on " : " expires on ";
                raise(Cause.CERTIFICATE, name, "The " + name + " certificate" + ends + day(end.get()), advice);
            }
        });
    }

    private void peer(FederationStatus.Row row) {
        String name = row.site().name();
        Instant heard = row.peer().heardAt() == 0
                ? vitals.started()
                : Instant.ofEpochMilli(row.peer().heardAt());
        if (!row.reachable() && !row.paused() && isOlder(heard, config.get(Settings.ALARMS_SILENCE))) {
            raise(
                    Cause.SILENT_PEER,
                    name,
                    "The site " + name + " is silent",
                    "Changes wait for it, and its own do not arrive. The Sync page says why calls to it fail.");
        }
        if (row.oldest()
                .filter(made -> isOlder(made, config.get(Settings.ALARMS_QUEUE_AGE)))
                .isPresent()) {
            raise(
                    Cause.AGEING_QUEUE,
                    name,
                    "Changes have waited too long for " + name,
                    "It lacks " + row.pending()
                            + ". See on the Sync page whether it is paused, out of reach or catching up.");
        }
        if (ClockGuard.disagrees(row)) {
            raise(
                    Cause.CLOCK_SKEW,
                    name,
                    "This site's clock differs from that of " + name,
                    "They are " + Math.abs(row.peer().clockAhead()) / 60_000
                            + " minutes apart. Set the wrong one by NTP. "
                            + "Until then this site sends no reminders, and archives and erases nothing by age.");
        }
    }

    private void security(Vitals.Records records) {
        records.lockedRescuers()
                .forEach(
                        name -> raise(
                                Cause.LOCKED_OUT,
                                name,
                                "The rescue account " + name + " is locked out",
                                "The lock-out ends by itself after " + Lockouts.LENGTH.toMinutes()
                                        + " minutes. Ask the centre whether "
                                        + "the tries were its own. If so, unlock it; if not, find the address in the access log and block it."));
        if (records.failedSignIns() >= config.get(Settings.ALARMS_FAILED_SIGN_INS)) {
            raise(
                    Cause.FAILED_SIGN_INS,
                    "",
                    records.failedSignIns() + " sign-ins failed in ten minutes",
                    "Someone may be guessing. Find the address in the access log, and block it if it is a stranger's.");
        }
        for (Vitals.Reader reader : records.bulkReaders()) {
            String usual = reader.usual().isPresent()
                    ? "Its busiest hour here in the four weeks before had "
                            + reader.usual().getAsLong() + ". "
                    : "";
            raise(
                    Cause.BULK_READING,
                    reader.name(),
                    reader.name() + " read " + reader.records() + " records in an hour",
                    usual + "Read the query log. If the reading was not meant, disable the account.");
        }
        for (String name : records.postponedFactors()) {
            raise(
                    Cause.SECOND_FACTOR,
                    name,
                    name + " has put off a required second factor",
                    "Call the user, who sets one up at the next sign-in. Do not disable a rescue centre's account for this.");
        }
        for (ApiTokens.Issued token : records.expiringTokens()) {
            raise(
                    Cause.TOKEN_EXPIRY,
                    token.shortId(),
                    "The token " + token.shortId() + " of " + token.account() + " expires on "
                            + day(token.limits().expires().orElseThrow()),
                    "Issue a new token, give it to the program that uses this one, and then revoke this one.");
        }
    }

    private void secret(Rotations.Status status) {
        if (status.isDue()) {
            raise(
                    Cause.SECRET,
                    "",
                    "The federation's secret must be replaced",
                    status.reason() + " " + Rotations.DUE_REMEDY);
        }
        if (!status.held()) {
            raise(Cause.SECRET, "missing", "This site has not received the new secret", Rotations.NOT_HELD);
        }
    }

    private void data(Vitals.Records records) {
        if (records.writesBlocked()) {
            raise(
                    Cause.DATABASE,
                    "writes",
                    "Changes cannot be stored",
                    "Another process holds a lock in the database. Find the stalled process or command, and end it.");
        }
        records.clockJumpedFrom()
                .ifPresent(
                        from -> raise(
                                Cause.CLOCK_LEAP,
                                "",
                                "The clock has jumped from " + day(from) + " to " + day(vitals.at()),
                                "No reminder is sent, and nothing is archived or erased by age, until the clock is put right, or confirmed on the status page."));
        if (records.quarantined() > 0) {
            raise(
                    Cause.SET_ASIDE,
                    "",
                    "Changes from other sites are in quarantine",
                    records.quarantined()
                            + " could not be merged or indexed, so records here may be out of date, or missing from searches."
                            + " The Sync page lists them.");
        }
        records.verify()
                .filter(last -> last.differences() > 0)
                .ifPresent(last -> raise(
                        Cause.VERIFY,
                        "",
                        "The last verify found differences between sites",
                        "It left " + last.differences() + ". Run ibrd sync verify --repair."));
    }

    private void backup(Vitals.Records records) {
        Duration every = config.get(Settings.BACKUP_EVERY);
        Instant last = records.backup()
                .map(backup -> Instant.ofEpochMilli(backup.at()))
                .orElse(vitals.started());
        Optional<String> failure =
                records.backup().filter(backup -> !backup.ok()).map(BackupSchedule.LastBackup::message);
        if (!every.isZero() && failure.isPresent()) {
            raise(Cause.BACKUP, "", "The last backup failed", failure.get());
        } else if (!every.isZero() && isOlder(last, every.plus(BACKUP_GRACE))) {
            raise(
                    Cause.BACKUP,
                    "",
                    "A backup is overdue",
                    "The site's log says why. Meanwhile, make one with ibrd backup FILE.");
        }
    }

    private void sending(Vitals.Records records) {
        Outbox.Backlog mail = records.mail();
        if (mail.oldest()
                .filter(queued -> isOlder(queued, config.get(Settings.ALARMS_QUEUE_AGE)))
                .isPresent()) {
            raise(
                    Cause.MAIL,
                    "",
                    "Mail cannot be sent",
                    (mail.error() + " Messages waiting: " + mail.waiting() + ". The Mail page lists them.").strip());
        }
        if (mail.refused() > 0) {
            raise(
                    Cause.MAIL,
                    "refused",
                    "Mail was refused for its size or content",
                    "Letters refused: " + mail.refused() + ". On the Mail page, send each again or discard it.");
        }
        records.oldestCapAlert()
                .filter(alert -> isOlder(alert.releasedAt(), config.get(Settings.ALARMS_QUEUE_AGE)))
                .ifPresent(alert -> raise(
                        Cause.CAP,
                        "",
                        "CAP alerts cannot be posted",
                        (alert.error() + " The oldest is that of notice " + alert.number()
                                        + ". The page for writing notices lists them.")
                                .strip()));
    }

    private boolean isOlder(Instant time, Duration limit) {
        return time.plus(limit).isBefore(vitals.at());
    }

    private static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }

    private void raise(Cause cause, String subject, String title, String advice) {
        alarms.add(new Alarm(cause, subject, title, advice));
    }
}
