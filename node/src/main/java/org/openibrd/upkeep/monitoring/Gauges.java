package org.openibrd.upkeep.monitoring;

import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.accounts.Locks;
import org.openibrd.accounts.PostponedFactors;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.journal.LogCounts;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Quarantine;
import org.openibrd.ledger.VersionVector;
import org.openibrd.mail.Outbox;
import org.openibrd.notices.CapQueue;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.Peers;
import org.openibrd.replication.Verifications;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Rotations;
import org.openibrd.sites.SiteKey;
import org.openibrd.sites.WebCertificate;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.backup.BackupSchedule;
import org.openibrd.upkeep.retention.ClockGuard;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a site's {@link Vitals}. It writes nothing, so it works when the disk is full. */
public final class Gauges {
    private static final Logger LOG = LoggerFactory.getLogger(Gauges.class);

    private final Config config;
    private final Database database;
    private final Ledger ledger;
    private final Peers peers;
    private final Outbox outbox;
    private final ClockGuard clockGuard;
    private final Locks locks;
    private final Rotations rotations;
    private final ApiTokens tokens;
    private final PostponedFactors postponed;
    private final BulkReaders bulkReaders;
    private final Instant started;

    public Gauges(
            Config config,
            Database database,
            Ledger ledger,
            Peers peers,
            Outbox outbox,
            ClockGuard clockGuard,
            Rotations rotations,
            Locks locks,
            ApiTokens tokens,
            PostponedFactors postponed) {
        this.config = config;
        this.database = database;
        this.ledger = ledger;
        this.peers = peers;
        this.outbox = outbox;
        this.clockGuard = clockGuard;
        this.locks = locks;
        this.rotations = rotations;
        this.tokens = tokens;
        this.postponed = postponed;
        this.bulkReaders = new BulkReaders(new LogCounts(database), config.get(Settings.ALARMS_RECORDS_READ));
        this.started = ledger.clock().instant();
    }

    Vitals read() {
        Instant now = ledger.clock().instant();
        Vitals.Machine machine = new Vitals.Machine(freeBytes(), certificates());
        try {
            return new Vitals(now, started, machine, Optional.of(records(now)));
        } catch (RuntimeException e) {
            LOG.warn("The site's state cannot be read: {}", e.getMessage());
            return new Vitals(now, started, machine, Optional.empty());
        }
    }

    private Vitals.Records records(Instant now) {
        LogCounts logs = new LogCounts(database);
        Instant until = now.plusSeconds(1);
        return new Vitals.Records(
                new FirstCopy(database).isComplete(),
                ledger.versionVector().ahead(VersionVector.NONE),
                FederationStatus.of(ledger, peers),
                outbox.backlog(),
                database.read(CapQueue::oldest),
                BackupSchedule.last(database),
                new Verifications(database).last(),
                new Quarantine(ledger, database).list().size(),
                database.writesAreBlocked(),
                locks.rescuers(),
                rotations.status(),
                logs.refusals(now.minus(Duration.ofMinutes(10)), until).values().stream()
                        .mapToLong(Long::longValue)
                        .sum(),
                bulkReaders.at(now),
                postponed.at(now),
                tokens.expiring(),
                clockGuard.jumpedFrom());
    }

    /** The least of the disks that the site writes to. */
    private OptionalLong freeBytes() {
        return Stream.concat(
                        Stream.of(config.home().root(), config.path(Settings.BACKUP_FOLDER)),
                        config.sqliteFile().stream())
                .filter(Files::exists)
                .mapToLong(path -> path.toFile().getUsableSpace())
                .min();
    }

    private Map<String, Optional<Instant>> certificates() {
        Map<String, Optional<Instant>> ends = new TreeMap<>();
        ends.put(
                "site",
                end(() ->
                        SiteKey.load(config.home()).certificate().getNotAfter().toInstant()));
        if (config.servesHttps()) {
            ends.put("web", end(() -> WebCertificate.load(config).end()));
        }
        return ends;
    }

    private static Optional<Instant> end(Supplier<Instant> reading) {
        try {
            return Optional.of(reading.get());
        } catch (RefusedException unreadable) {
            return Optional.empty();
        }
    }
}
