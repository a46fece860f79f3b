package org.openibrd.upkeep.doctor;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.search.Readiness;
import org.openibrd.sites.FirstCopy;
import org.openibrd.upkeep.backup.BackupSchedule;

/** The checks of the database and its backups. */
public final class DataChecks {
    private final Config config;
    private final Database database;
    private final FirstCopy firstCopy;
    private final InstantSource clock;

    public DataChecks(Config config, Database database, FirstCopy firstCopy, InstantSource clock) {
        this.config = config;
        this.database = database;
        this.firstCopy = firstCopy;
        this.clock = clock;
    }

    public List<Diagnosis> database() {
        // Taking the write lock shows a database that is read-only or held by a stuck writer.
        database.update(handle -> handle.execute("UPDATE site_state SET value = value WHERE name = 'site'"));
        Diagnosis health = switch (database.dialect()) {
            case SQLITE ->
                answer("PRAGMA quick_check(1)").equals("ok")
                        ? Diagnosis.ok("database", "SQLite's file is sound, and can be written.")
                        : Diagnosis.problem(
                                "database",
                                "SQLite's file is damaged.",
                                "Restore a backup into an empty home, or join the site anew.");
            case POSTGRESQL ->
                answer("SHOW fsync").equals("on")
                                && !answer("SHOW synchronous_commit").equals("off")
                        ? Diagnosis.ok(
                                "database",
                                "PostgreSQL " + answer("SHOW server_version") + " answers, and can be written.")
                        : Diagnosis.warning(
                                "database",
                                "PostgreSQL confirms changes before they are on disk.",
                                "Set fsync and synchronous_commit to on in postgresql.conf.");
        };
        return firstCopy.isComplete()
                ? List.of(health)
                : List.of(
                        health,
                        Diagnosis.warning(
                                "database",
                                "The site is still copying the registry.",
                                "Serve it, and let it reach a peer."));
    }

    public static List<Diagnosis> searches(Readiness readiness) {
        return readiness.progress().stream()
                .map(percent -> Diagnosis.warning(
                        "database",
                        "The site is still preparing searches, and has done " + percent + "%.",
                        "Serve it. It goes on by itself, and answers look-ups by hex ID meanwhile."))
                .toList();
    }

    public List<Diagnosis> backups() {
        Duration every = config.get(Settings.BACKUP_EVERY);
        if (every.isZero()) {
            return List.of(Diagnosis.warning(
                    "backups", "None is scheduled.", "Set backup.every, unless you run 'ibrd backup' yourself."));
        }
        return List.of(BackupSchedule.last(database)
                .map(last -> judge(last, every))
                .orElseGet(() -> Diagnosis.warning(
                        "backups",
                        "No scheduled backup has been made yet.",
                        "The first is made ten minutes after the site starts. 'ibrd backup FILE' makes one now.")));
    }

    private Diagnosis judge(BackupSchedule.LastBackup last, Duration every) {
        Instant at = Instant.ofEpochMilli(last.at()).truncatedTo(ChronoUnit.SECONDS);
        if (!last.ok()) {
            return Diagnosis.problem("backups", at + ": " + last.message(), "");
        }
        return at.plus(every.multipliedBy(2)).isBefore(clock.instant())
                ? Diagnosis.warning(
                        "backups", "The last was made at " + at + ".", "They are made only while the site is running.")
                : Diagnosis.ok("backups", at + ": " + last.message());
    }

    private String answer(String query) {
        return database.read(handle -> handle.select(query).mapTo(String.class).first());
    }
}
