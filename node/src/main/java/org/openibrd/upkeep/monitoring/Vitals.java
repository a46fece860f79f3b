package org.openibrd.upkeep.monitoring;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.mail.Outbox;
import org.openibrd.notices.CapQueue;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.Verifications;
import org.openibrd.sites.Rotations;
import org.openibrd.upkeep.backup.BackupSchedule;

/**
 * What was read of a site at one moment. The alarms, the status page and the metrics all come from it.
 *
 * @param machine what can be read even when the database cannot
 * @param stored empty if the database could not be read
 */
public record Vitals(Instant at, Instant started, Machine machine, Optional<Records> stored) {
    /** {@code certificates} has the end of each, or nothing for one that cannot be read. */
    public record Machine(OptionalLong freeBytes, Map<String, Optional<Instant>> certificates) {}

    /** Who read how many records in the last hour, and in their busiest hour of the weeks before. */
    public record Reader(String name, long records, OptionalLong usual) {}

    /**
     * What the database says.
     *
     * @param failedSignIns in the last ten minutes
     */
    public record Records(
            boolean complete,
            long changes,
            FederationStatus federation,
            Outbox.Backlog mail,
            Optional<CapQueue.Alert> oldestCapAlert,
            Optional<BackupSchedule.LastBackup> backup,
            Optional<Verifications.Outcome> verify,
            int quarantined,
            boolean writesBlocked,
            List<String> lockedRescuers,
            Rotations.Status secret,
            long failedSignIns,
            List<Reader> bulkReaders,
            List<String> postponedFactors,
            List<ApiTokens.Issued> expiringTokens,
            Optional<Instant> clockJumpedFrom) {}

    public boolean servesLookUps() {
        return stored.filter(Records::complete).isPresent();
    }
}
