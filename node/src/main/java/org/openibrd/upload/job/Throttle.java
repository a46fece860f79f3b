package org.openibrd.upload.job;

import java.time.Duration;

/**
 * Holds an upload to an even pace while the site is crowded with queries. Long rests would not help them: the queries
 * that met the upload between two rests would be as slow as ever.
 */
final class Throttle {
    private static final int CROWD_A_SECOND = 200;

    /** Long enough for two cores to store and send one batch before the next is drafted. */
    private static final Duration BETWEEN_BATCHES = Duration.ofMillis(125);

    /** Over a shorter time, one or two queries would pass for a crowd. */
    private static final Duration SHORTEST_LOOK = Duration.ofMillis(250);

    private long lastQueries;
    private long lastLook;
    private long lastBatch;
    private boolean crowded;

    Throttle(long queries, long nanos) {
        lastQueries = queries;
        lastLook = nanos;
        lastBatch = nanos;
    }

    /** As it was at the last {@link #rest}. */
    boolean isCrowded() {
        return crowded;
    }

    /** How long to rest before the next batch, given how many queries the site has had by now. */
    Duration rest(long queries, long nanos) {
        Duration look = Duration.ofNanos(nanos - lastLook);
        if (look.compareTo(SHORTEST_LOOK) >= 0) {
            crowded = (queries - lastQueries) * 1_000 / look.toMillis() >= CROWD_A_SECOND;
            lastQueries = queries;
            lastLook = nanos;
        }
        long rest = crowded ? Math.max(0, lastBatch + BETWEEN_BATCHES.toNanos() - nanos) : 0;
        lastBatch = nanos + rest;
        return Duration.ofNanos(rest);
    }
}
