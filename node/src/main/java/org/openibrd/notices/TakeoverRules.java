package org.openibrd.notices;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.openibrd.replication.FederationStatus;

/**
 * When this site may send a {@link Delivery}, and when it takes one over from a lost site. No site can tell a lost site
 * from one that is cut off, so a notice may then go twice, which is better than never.
 *
 * @param above the sites that rank above this one
 * @param awake for how long this process has run without a break, and so has been able to hear the others
 */
record TakeoverRules(FederationStatus view, List<String> above, Instant now, Duration awake) {
    static final Duration SILENCE = Duration.ofMinutes(1);

    /** Each higher site gets this long to act first. It may be unable to: it has no mail server, or runs 1.0.0. */
    private static final Duration TURN = Duration.ofSeconds(20);

    private static final Duration TIME_TO_HEAR = Duration.ofSeconds(15);

    /** A site that comes back must first learn whether another has sent its delivery. */
    boolean maySend(Delivery delivery) {
        boolean heard =
                awake.compareTo(TIME_TO_HEAR) >= 0 || view.peers().stream().allMatch(FederationStatus.Row::reachable);
        return delivery.site().equals(view.site()) && (!hasPassed(delivery.since(), SILENCE) || (heard && isCurrent()));
    }

    boolean takesOver(Delivery delivery) {
        Duration wait = SILENCE.plus(TURN.multipliedBy(view.peers().stream()
                .filter(row -> row.reachable() && above.contains(row.site().name()))
                .count()));
        boolean lost = view.peer(delivery.site())
                .map(row -> view.watched().contains(row)
                        && !row.paused()
                        && hasPassed(Instant.ofEpochMilli(row.peer().heardAt()), wait))
                .orElse(!delivery.site().equals(view.site()));
        return lost && awake.compareTo(wait) >= 0 && hasPassed(delivery.since(), wait) && isCurrent();
    }

    private boolean isCurrent() {
        return view.peers().stream().noneMatch(row -> row.reachable() && row.behind() > 0);
    }

    /** A time far ahead came from a wrong clock, and must hold nothing up. */
    private boolean hasPassed(Instant since, Duration wait) {
        return Duration.between(since, now).abs().compareTo(wait) >= 0;
    }
}
