package org.openibrd.soap;

import java.time.Duration;
import java.util.Random;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Link;
import org.openibrd.replication.Peers;
import org.openibrd.replication.Responder;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.RefusedException;

/** Exchanges changes with one peer now, whoever the master is, until each holds all that the other held at the start. */
public final class SyncNow {
    /** Settling a fork renumbers changes, and then another round is needed. */
    private static final int ROUNDS = 8;

    private final PeerClient line;
    private final Ledger ledger;
    private final Peers peers;
    private final FirstCopy firstCopy;

    public SyncNow(PeerClient line, Ledger ledger, Peers peers, FirstCopy firstCopy) {
        this.line = line;
        this.ledger = ledger;
        this.peers = peers;
        this.firstCopy = firstCopy;
    }

    /** Throws a {@link RefusedException} that says why, if the two cannot be made level. */
    public void level() {
        for (int round = 0; round < ROUNDS; round++) {
            VersionVector mine = ledger.versionVector();
            VersionVector theirs = askVersionVector();
            Link link = new Link(line.peer(), line, ledger, peers, firstCopy, new Random());
            // A new link begins by swapping marks, which settles any fork that they show.
            link.work();
            boolean more = true;
            while (more && !(holdsAll(theirs) && firstCopy.isComplete())) {
                more = link.pull(Duration.ZERO);
            }
            VersionVector delivered = deliver(mine);
            if (holdsAll(theirs) && mine.ahead(delivered) == 0 && !isForked(delivered)) {
                return;
            }
        }
        throw RefusedException.unavailable(
                "This site and " + line.peer() + " cannot be made level. Run 'ibrd sync verify'.");
    }

    private VersionVector askVersionVector() {
        try {
            VersionVector theirs = line.status(Responder.statusOf(ledger)).versionVector();
            peers.answered(line.peer(), theirs);
            return theirs;
        } catch (RefusedException e) {
            peers.failed(line.peer(), String.valueOf(e.getMessage()), Duration.ZERO);
            throw e;
        }
    }

    /** Returns the peer's marks once they cover the goal, or get no nearer to it. */
    private VersionVector deliver(VersionVector goal) {
        VersionVector before = null;
        VersionVector theirs = askVersionVector();
        while (goal.ahead(theirs) > 0 && !theirs.equals(before)) {
            before = theirs;
            theirs = line.put(ledger.versionVector(), ledger.lackedBy(theirs, Responder.BATCH, Responder.BATCH_SIZE))
                    .versionVector();
            peers.answered(line.peer(), theirs);
        }
        return theirs;
    }

    private boolean holdsAll(VersionVector theirs) {
        return theirs.ahead(ledger.versionVector()) == 0 && !isForked(theirs);
    }

    private boolean isForked(VersionVector theirs) {
        VersionVector mine = ledger.versionVector();
        return theirs.all().stream()
                .filter(position ->
                        position.number() <= mine.of(position.origin()).number())
                .anyMatch(position -> !position.equals(mine.of(position.origin())) && !ledger.holds(position));
    }
}
