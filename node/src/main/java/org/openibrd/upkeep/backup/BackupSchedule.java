package org.openibrd.upkeep.backup;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.db.TableLoader;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes a backup when one is due, and only then deletes the oldest beyond those to be kept. */
public final class BackupSchedule {
    /** One process of a running site always runs this job, so its lock also shows that the site is running. */
    public static final String JOB = "backup";

    static final String LAST = "last backup";

    private static final Logger LOG = LoggerFactory.getLogger(BackupSchedule.class);
    private static final Duration LOOK = Duration.ofSeconds(10);
    private static final Duration RETRY = Duration.ofMinutes(15);

    /** A site that has never been backed up is first left to start, and to make its first copy. */
    private static final Duration FIRST = Duration.ofMinutes(10);

    private static final DateTimeFormatter FILE_TIME =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);

    /** How the last scheduled backup went. {@code at} is in milliseconds since 1970. */
    public record LastBackup(long at, boolean ok, String message) {}

    private final Config config;
    private final Database database;
    private final InstantSource clock;
    private final Instant started;

    public BackupSchedule(Config config, Database database, InstantSource clock) {
        this.config = config;
        this.database = database;
        this.clock = clock;
        this.started = clock.instant();
    }

    public static Optional<LastBackup> last(Database database) {
        return SiteState.get(database, LAST).map(json -> Json.read(json, LastBackup.class));
    }

    public static boolean isRunning(Config config) {
        return TableLoader.isRunning(config, JOB);
    }

    public static void requireStopped(Config config) {
        if (isRunning(config)) {
            throw RefusedException.unavailable("The site is running. Stop it first.");
        }
    }

    /** Returns how long to rest. */
    public Duration round() {
        if (isDue()) {
            LastBackup outcome = backUp();
            LOG.atLevel(outcome.ok() ? org.slf4j.event.Level.INFO : org.slf4j.event.Level.ERROR)
                    .log(outcome.message());
            database.update(handle -> SiteState.put(handle, LAST, Json.write(outcome)));
        }
        Duration every = config.get(Settings.BACKUP_EVERY);
        return every.isZero() ? LOOK : shorter(every, LOOK);
    }

    private boolean isDue() {
        Duration every = config.get(Settings.BACKUP_EVERY);
        Optional<LastBackup> last = last(database);
        Instant from = last.map(outcome -> Instant.ofEpochMilli(outcome.at())).orElse(started);
        Duration wait =
                shorter(every, last.map(outcome -> outcome.ok() ? every : RETRY).orElse(FIRST));
        // A clock that has been put back makes a backup due, rather than holding it up.
        return !every.isZero() && Duration.between(from, clock.instant()).abs().compareTo(wait) >= 0;
    }

    private LastBackup backUp() {
        Instant now = clock.instant();
        Path folder = config.path(Settings.BACKUP_FOLDER);
        Path file = folder.resolve(config.siteName() + "-" + FILE_TIME.format(now) + ".backup");
        try {
            Home.privateFolder(folder);
            for (Path abandoned : list(folder, "\\." + names() + "\\d+" + Pattern.quote(Backups.DRAFT))) {
                Files.delete(abandoned);
            }
            new Backups(config, clock).write(file, config.get(Settings.BACKUP_PASSPHRASE));
            prune(folder, file);
            return new LastBackup(now.toEpochMilli(), true, "Backed up to " + file + ", and verified.");
        } catch (IOException | UncheckedIOException e) {
            return new LastBackup(
                    now.toEpochMilli(),
                    false,
                    "The backup to " + folder + " failed (" + e.getMessage()
                            + "). Check backup.folder, its permissions and the free space.");
        } catch (RefusedException e) {
            return new LastBackup(now.toEpochMilli(), false, "The backup failed. " + e.getMessage());
        }
    }

    /** The new file is kept whatever its name, which a wrong clock may have made the oldest. */
    private void prune(Path folder, Path made) throws IOException {
        List<Path> older = new ArrayList<>(list(folder, names()));
        older.remove(made);
        while (older.size() >= config.get(Settings.BACKUP_KEEP)) {
            Files.delete(older.removeFirst());
        }
    }

    private String names() {
        return Pattern.quote(config.siteName()) + "-\\d{8}T\\d{6}Z\\.backup";
    }

    private static List<Path> list(Path folder, String pattern) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches(pattern))
                    .sorted()
                    .toList();
        }
    }

    private static Duration shorter(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
