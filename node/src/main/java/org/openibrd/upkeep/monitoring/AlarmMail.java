package org.openibrd.upkeep.monitoring;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.openibrd.accounts.Accounts;
import org.openibrd.auth.Account;
import org.openibrd.auth.Permission;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.journal.SiteEvents;
import org.openibrd.mail.Letters;
import org.openibrd.mail.Outbox;
import org.openibrd.text.Json;
import org.openibrd.text.Language;
import org.openibrd.upkeep.backup.BackupSchedule.LastBackup;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells of each alarm once when it is raised and once when it clears, and notes alarms and backups for the report. */
public final class AlarmMail {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmMail.class);
    private static final String TOLD = "alarms told";

    /** The titles of the alarms that stand, by their keys. */
    private record Told(Map<String, String> titles) {}

    private final Config config;
    private final Database database;
    private final Accounts accounts;
    private final Letters letters;
    private final Outbox outbox;
    private volatile Optional<LastBackup> notedBackup = Optional.empty();

    public AlarmMail(Config config, Database database, Accounts accounts, Letters letters, Outbox outbox) {
        this.config = config;
        this.database = database;
        this.accounts = accounts;
        this.letters = letters;
        this.outbox = outbox;
    }

    /** What has been told commits with its mail, so neither a restart nor a failure repeats or loses one. */
    public void tell(Monitor.Reading reading) {
        Optional<Vitals.Records> records = reading.vitals().stored();
        if (records.isEmpty()) {
            return;
        }
        Instant now = reading.vitals().at();
        Map<String, String> active = new TreeMap<>();
        reading.alarms().forEach(alarm -> active.put(alarm.key(), alarm.title()));
        Optional<LastBackup> lastBackup = records.get().backup();
        if (lastBackup.equals(notedBackup)
                && told(SiteState.get(database, TOLD)).keySet().equals(active.keySet())) {
            return;
        }
        List<String> everyone = recipients();
        List<String> administrators = recipients(Permission.MANAGE_ACCOUNTS);
        Function<String, List<String>> recipients = key -> Alarm.namesAccount(key) ? administrators : everyone;
        database.update(handle -> {
            lastBackup.ifPresent(backup -> SiteEvents.add(
                    handle,
                    Instant.ofEpochMilli(backup.at()),
                    backup.ok() ? SiteEvents.Type.BACKUP_MADE : SiteEvents.Type.BACKUP_FAILED,
                    backup.message()));
            Map<String, String> told = told(SiteState.get(handle, TOLD));
            if (told.keySet().equals(active.keySet())) {
                return;
            }
            for (Alarm alarm : reading.alarms()) {
                if (!told.containsKey(alarm.key())) {
                    LOG.warn("Alarm: {}. {}", alarm.title(), alarm.advice());
                    SiteEvents.add(handle, now, SiteEvents.Type.ALARM_RAISED, alarm.title());
                    send(
                            handle,
                            recipients.apply(alarm.key()),
                            "alarm",
                            Map.of(
                                    "title",
                                    alarm.title(),
                                    "advice",
                                    alarm.advice(),
                                    "runbook",
                                    alarm.runbook(),
                                    "time",
                                    second(now)));
                }
            }
            told.forEach((key, title) -> {
                if (active.replace(key, title) == null) {
                    SiteEvents.add(handle, now, SiteEvents.Type.ALARM_CLEARED, title);
                    send(handle, recipients.apply(key), "alarm-cleared", Map.of("title", title, "time", second(now)));
                }
            });
            SiteState.put(handle, TOLD, Json.write(new Told(active)));
        });
        notedBackup = lastBackup;
    }

    public List<String> recipients() {
        return recipients(Permission.READ_STATUS);
    }

    private List<String> recipients(Permission needed) {
        List<String> named = config.get(Settings.ALARMS_MAIL_TO);
        return named.isEmpty()
                ? accounts.all().stream()
                        .filter(account -> account.role().can(needed)
                                && account.enabled()
                                && !account.email().isEmpty())
                        .map(Account::email)
                        .distinct()
                        .toList()
                : named;
    }

    private void send(Handle transaction, List<String> recipients, String letter, Map<String, String> values) {
        recipients.forEach(to -> outbox.queue(transaction, letters.write(letter, Language.EN, to, letter, values)));
    }

    private static Map<String, String> told(Optional<String> stored) {
        return stored.map(json -> Json.read(json, Told.class).titles()).orElse(Map.of());
    }

    private static String second(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
