package org.openibrd.upkeep.backup;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * The first line of a backup.
 *
 * @param version of the format, which changes only if this program could no longer read it
 * @param at when the snapshot was taken, in milliseconds since 1970
 * @param level the number of the last migration that the tables had been given
 */
public record BackupLabel(String format, int version, String program, String site, long at, int level) {
    static final String FORMAT = "openibrd-backup";
    static final int VERSION = 1;

    public Instant time() {
        return Instant.ofEpochMilli(at).truncatedTo(ChronoUnit.SECONDS);
    }
}
