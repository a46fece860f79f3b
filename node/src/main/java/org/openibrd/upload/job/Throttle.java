package org.openibrd.upload.job;

import java.time.Duration;

/** Makes an upload give way while the site is crowded with queries. It slows the upload, and never stops it. */
final class Throttle {
    private static final int CROWD_A_SECOND = 200;
    private static final Duration REST = Duration.ofSeconds(1);

    /** Over a shorter time, one or two queries would pass for a crowd. */
    private static final Duration SHORTEST_LOOK = Duration.ofMillis(250);

    private long lastQueries;
    private long lastNanos;

    Throttle(long queries, long nanos) {
        lastQueries = queries;
        lastNanos = nanos;
    }

    /** How long to rest before the next batch, given how many queries the site has had by now. */
    Duration rest(long queries, long nanos) {
        Duration look = Duration.ofNanos(nanos - lastNanos);
        if (look.compareTo(SHORTEST_LOOK) < 0) {
            return Duration.ZERO;
        }
        boolean crowded = (queries - lastQueries) * 1_000 / look.toMillis() >= CROWD_A_SECOND;
        lastQueries = queries;
        lastNanos = nanos;
        return crowded ? REST : Duration.ZERO;
    }
}
