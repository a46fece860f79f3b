package org.openibrd.sync;

import java.time.Duration;
import java.util.Random;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Marks;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Peers;
import org.openibrd.text.Refusal;

/** Exchanges changes with one peer now, whoever the master is, until each holds all that the other held at the start. */
public final class Leveller {
    /** Settling a fork renumbers changes, and then another round is needed. */
    private static final int ROUNDS = 8;

    private final Line line;
    private final Ledger ledger;
    private final Peers peers;
    private final FirstCopy firstCopy;

    public Leveller(Line line, Ledger ledger, Peers peers, FirstCopy firstCopy) {
        this.line = line;
        this.ledger = ledger;
        this.peers = peers;
        this.firstCopy = firstCopy;
    }

    /** Throws a {@link Refusal} that says why, if the two cannot be made level. */
    public void level() {
        for (int round = 0; round < ROUNDS; round++) {
            Marks mine = ledger.marks();
            Marks theirs = askMarks();
            Link link = new Link(line.peer(), line, ledger, peers, firstCopy, new Random());
            // A new link begins by swapping marks, which settles any fork that they show.
            link.work();
            boolean more = true;
            while (more && !(holdsAll(theirs) && firstCopy.isWhole())) {
                more = link.pull(Duration.ZERO);
            }
            Marks delivered = deliver(mine);
            if (holdsAll(theirs) && mine.ahead(delivered) == 0 && !isForked(delivered)) {
                return;
            }
        }
        throw Refusal.unavailable("This site and " + line.peer() + " cannot be made level. Run 'ibrd sync verify'.");
    }

    private Marks askMarks() {
        try {
            Marks theirs = line.status(Responder.statusOf(ledger)).marks();
            peers.answered(line.peer(), theirs);
            return theirs;
        } catch (Refusal e) {
            peers.failed(line.peer(), String.valueOf(e.getMessage()), Duration.ZERO);
            throw e;
        }
    }

    /** Returns the peer's marks once they cover the goal, or get no nearer to it. */
    private Marks deliver(Marks goal) {
        Marks before = null;
        Marks theirs = askMarks();
        while (goal.ahead(theirs) > 0 && !theirs.equals(before)) {
            before = theirs;
            theirs = line.put(ledger.marks(), ledger.lackedBy(theirs, Responder.BATCH, Responder.BATCH_SIZE))
                    .marks();
            peers.answered(line.peer(), theirs);
        }
        return theirs;
    }

    private boolean holdsAll(Marks theirs) {
        return theirs.ahead(ledger.marks()) == 0 && !isForked(theirs);
    }

    private boolean isForked(Marks theirs) {
        Marks mine = ledger.marks();
        return theirs.all().stream()
                .filter(mark -> mark.number() <= mine.of(mark.origin()).number())
                .anyMatch(mark -> !mark.equals(mine.of(mark.origin())) && !ledger.holds(mark));
    }
}
