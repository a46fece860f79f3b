package org.openibrd.replication;

import java.time.Duration;
import org.openibrd.ledger.VersionVector;
import org.openibrd.text.RefusedException;

/** Exchanges changes with one peer now, whoever the master is, until each holds all that the other held at the start. */
public record SyncNow(Exchange exchange) {
    /** Settling a fork renumbers changes, and then another round is needed. */
    private static final int ROUNDS = 8;

    /** Throws a {@link RefusedException} that says why, if the two cannot be brought into sync. */
    public void run() {
        for (int round = 0; round < ROUNDS; round++) {
            VersionVector mine = exchange.ledger().versionVector();
            VersionVector theirs = askVersionVector();
            fetch(theirs);
            VersionVector delivered = deliver(mine);
            // Numbers prove a delivery only if both version vectors describe this site's log, as it is now.
            fetch(delivered);
            if (mine.ahead(delivered) == 0
                    && exchange.holdsAll(mine)
                    && exchange.holdsAll(theirs)
                    && exchange.holdsAll(delivered)) {
                return;
            }
        }
        throw RefusedException.unavailable(
                "This site and " + exchange.peer() + " cannot be brought into sync. Run 'ibrd sync verify'.");
    }

    private VersionVector askVersionVector() {
        try {
            return exchange.heartbeat().theirs();
        } catch (RefusedException e) {
            exchange.peers().failed(exchange.peer(), String.valueOf(e.getMessage()), Duration.ZERO);
            throw e;
        }
    }

    private void fetch(VersionVector goal) {
        boolean more = true;
        while (more && !(exchange.holdsAll(goal) && exchange.firstCopy().isComplete())) {
            more = exchange.pull(Duration.ZERO);
        }
    }

    /** Returns the peer's version vector once it covers the goal, or gets no nearer to it. */
    private VersionVector deliver(VersionVector goal) {
        VersionVector before = null;
        VersionVector theirs = askVersionVector();
        while (goal.ahead(theirs) > 0 && !theirs.equals(before)) {
            before = theirs;
            theirs = exchange.push(theirs).map(Remote.Delivered::versionVector).orElse(theirs);
        }
        return theirs;
    }
}
