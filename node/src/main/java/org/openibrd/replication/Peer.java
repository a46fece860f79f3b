package org.openibrd.replication;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.openibrd.ledger.VersionVector;

/**
 * What this site last learned of another. Times are this site's, in milliseconds, and 0 for never.
 *
 * @param versionVector what it last said that it holds
 * @param heardAt when it last answered a call, or made one
 * @param answeredAt when it last answered a call
 * @param error why the last call to it failed, or "" if it did not
 * @param clockAhead by how many milliseconds its clock is ahead of this site's
 * @param version the version that it gave together with its clock, or "" if the two sites have never met
 * @param program its latest known announcement, whether made to this site or passed on by another
 * @param announcedAt when it made that announcement
 */
public record Peer(
        @JsonProperty("marks") VersionVector versionVector,
        long heardAt,
        long answeredAt,
        long failedAt,
        String error,
        long retryAt,
        long clockAhead,
        String version,
        Announcement program,
        long announcedAt) {
    /** Sites call each other every two seconds, so one that has been silent for this long is not there. */
    public static final Duration SILENCE = Duration.ofSeconds(10);

    /** The times that other processes see may be this old, and a heartbeat older. That is still short of {@link #SILENCE}. */
    private static final long SAVE_TIMES_AFTER_MILLIS = 5_000;

    private static final long CLOCK_NOISE_MILLIS = 1_000;

    static final Peer UNKNOWN = new Peer(VersionVector.NONE, 0, 0, 0, "", 0, 0, "", new Announcement("", List.of()), 0);

    public Peer {
        // A row that release 1.0.0 saved has no announcement.
        program = Objects.requireNonNullElse(program, new Announcement(version, List.of()));
    }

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

    /** False if all that other processes would learn is that the peer is still as it was a few seconds ago. */
    boolean isNewsAfter(Peer saved, Instant now) {
        return !versionVector.equals(saved.versionVector)
                || !error.equals(saved.error)
                || !program.equals(saved.program)
                || !version.equals(saved.version)
                || reachable(now) != saved.reachable(now)
                || Math.abs(clockAhead - saved.clockAhead) >= CLOCK_NOISE_MILLIS
                || Math.abs(heardAt - saved.heardAt) >= SAVE_TIMES_AFTER_MILLIS
                || Math.abs(calledAt() - saved.calledAt()) >= SAVE_TIMES_AFTER_MILLIS;
    }

    Peer holding(VersionVector held) {
        return heard(held, heardAt);
    }

    Peer heard(VersionVector held, long now) {
        return new Peer(held, now, answeredAt, failedAt, error, retryAt, clockAhead, version, program, announcedAt);
    }

    Peer answered(VersionVector held, long now) {
        return new Peer(held, now, now, failedAt, "", 0, clockAhead, version, program, announcedAt);
    }

    Peer failed(String why, long now, long retry) {
        return new Peer(versionVector, heardAt, answeredAt, now, why, retry, clockAhead, version, program, announcedAt);
    }

    Peer described(long ahead, String itsVersion) {
        return new Peer(
                versionVector, heardAt, answeredAt, failedAt, error, retryAt, ahead, itsVersion, program, announcedAt);
    }

    Peer announced(Announcement latest, long at) {
        return new Peer(versionVector, heardAt, answeredAt, failedAt, error, retryAt, clockAhead, version, latest, at);
    }

    /**
     * True if what a third site passes on should replace what is known. A mere repetition does not: it would seem a little
     * younger after each journey, and could in the end outrank a newer announcement.
     */
    boolean isOutdatedBy(Announcement relayed, long at, long now) {
        return !relayed.equals(program) && (program.version().isEmpty() || isLater(at, announcedAt, now));
    }

    /**
     * Adds what another process has learned. One process may be taking the peer's calls while another makes the calls to
     * it, so each part is taken from whichever knows it better.
     */
    Peer with(Peer other, long now) {
        Peer heard = isLater(other.heardAt, heardAt, now) ? other : this;
        Peer called = isLater(other.calledAt(), calledAt(), now) ? other : this;
        Peer announced = isOutdatedBy(other.program, other.announcedAt, now) ? other : this;
        return new Peer(
                heard.versionVector,
                heard.heardAt,
                called.answeredAt,
                called.failedAt,
                called.error,
                called.retryAt,
                heard.clockAhead,
                heard.version,
                announced.program,
                announced.announcedAt);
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
