package org.openibrd.db;

import java.time.Duration;

/**
 * How long a call to the database may take.
 *
 * @param silence PostgreSQL counts as down when it does not answer the simplest query within this
 * @param pointRead one of a look-up's reads
 * @param search one query of a user's search
 * @param statement any other statement on PostgreSQL, such as a report's
 * @param lock a writer's wait for other writers
 * @param stall PostgreSQL ends a transaction whose process sends nothing for this long. It is less than {@code lock}, so
 *     the writers that waited behind it succeed. After twice as long, that process also loses its jobs
 */
record Timeouts(
        Duration silence, Duration pointRead, Duration search, Duration statement, Duration lock, Duration stall) {
    static final Timeouts USUAL = new Timeouts(
            Duration.ofSeconds(4),
            Duration.ofSeconds(5),
            Duration.ofSeconds(25),
            Duration.ofMinutes(10),
            Duration.ofSeconds(25),
            Duration.ofSeconds(15));

    /** How often PostgreSQL is asked whether it is there. */
    Duration probe() {
        return silence.dividedBy(8);
    }

    /** For how long memory may answer after the last probe. */
    Duration trust() {
        return probe().multipliedBy(2);
    }

    /** For making a connection. An outage is known before this has passed, so no caller waits for it twice. */
    Duration connect() {
        return silence.plusSeconds(1);
    }
}
