package org.openibrd.replication;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import org.openibrd.ledger.VersionVector;

/**
 * What this site last learned of another. Times are this site's, in milliseconds, and 0 for never.
 *
 * @param versionVector what it last said that it holds
 * @param heardAt when it last answered a call, or made one
 * @param answeredAt when it last answered a call
 * @param error why the last call to it failed, or "" if it did not
 * @param clockAhead by how many milliseconds its clock is ahead of this site's
 */
public record Peer(
        @JsonProperty("marks") VersionVector versionVector,
        long heardAt,
        long answeredAt,
        long failedAt,
        String error,
        long retryAt,
        long clockAhead,
        String version) {
    /** Sites call each other every two seconds, so one that has been silent for this long is not there. */
    public static final Duration SILENCE = Duration.ofSeconds(10);

    static final Peer UNKNOWN = new Peer(VersionVector.NONE, 0, 0, 0, "", 0, 0, "");

    /** True if this site's calls get through to it. */
    public boolean answers(Instant now) {
        return error.isEmpty() && isRecent(answeredAt, now);
    }

    /** True if calls get through in either direction: a site behind a firewall calls but does not answer. */
    public boolean reachable(Instant now) {
        // A failed call shows that a site is gone only if it was answering, not if it never did.
        boolean justLost = !error.isEmpty() && heardAt <= failedAt && isRecent(answeredAt, now);
        return isRecent(heardAt, now) && !justLost;
    }

    /** True if it calls this site, and this site's calls to it fail. */
    public boolean onlyCallsIn(Instant now) {
        return !error.isEmpty() && !isRecent(answeredAt, now) && isRecent(heardAt, now);
    }

    Peer heard(VersionVector held, long now) {
        return new Peer(held, now, answeredAt, failedAt, error, retryAt, clockAhead, version);
    }

    Peer answered(VersionVector held, long now) {
        return new Peer(held, now, now, failedAt, "", 0, clockAhead, version);
    }

    Peer failed(String why, long now, long retry) {
        return new Peer(versionVector, heardAt, answeredAt, now, why, retry, clockAhead, version);
    }

    Peer described(long ahead, String itsVersion) {
        return new Peer(versionVector, heardAt, answeredAt, failedAt, error, retryAt, ahead, itsVersion);
    }

    /**
     * Adds what another process has learned. One process may be taking the peer's calls while another makes the calls to
     * it, so each half is taken from whichever knows it better.
     */
    Peer with(Peer other, long now) {
        Peer heard = isLater(other.heardAt, heardAt, now) ? other : this;
        Peer called = isLater(other.calledAt(), calledAt(), now) ? other : this;
        return new Peer(
                heard.versionVector,
                heard.heardAt,
                called.answeredAt,
                called.failedAt,
                called.error,
                called.retryAt,
                heard.clockAhead,
                heard.version);
    }

    private long calledAt() {
        return error.isEmpty() ? answeredAt : failedAt;
    }

    /** A time in the future is from before the clock was put back. */
    private static boolean isLater(long time, long than, long now) {
        long horizon = now + SILENCE.toMillis();
        return time <= horizon && (time > than || than > horizon);
    }

    private static boolean isRecent(long time, Instant now) {
        return Math.abs(now.toEpochMilli() - time) < SILENCE.toMillis();
    }
}
