package org.openibrd.sync;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.openibrd.config.Program;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Marks;
import org.openibrd.ledger.Ref;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Peers;
import org.openibrd.text.Refusal;

/** Answers another site's calls. The caller has been recognised by its key. */
public final class Responder {
    /** The most changes in a batch, and about the most characters. */
    static final int BATCH = 500;

    static final int BATCH_SIZE = 4_000_000;

    private static final int FEW = 50;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    /** Changes made by this site's other processes raise no signal here. */
    private static final Duration POLL = Duration.ofMillis(100);

    private final Ledger ledger;
    private final Peers peers;
    private final FirstCopy firstCopy;

    public Responder(Ledger ledger, Peers peers, FirstCopy firstCopy) {
        this.ledger = ledger;
        this.peers = peers;
        this.firstCopy = firstCopy;
    }

    static Remote.Status statusOf(Ledger ledger) {
        return new Remote.Status(ledger.site(), Program.VERSION, ledger.clock().instant(), ledger.marks());
    }

    /** The size of one peer's batch. Those that are far behind divide it, so the heap holds about one however many ask. */
    static int share(long lacked, Ledger ledger, Peers peers) {
        if (lacked <= FEW) {
            return BATCH_SIZE;
        }
        Marks mine = ledger.marks();
        Instant now = ledger.clock().instant();
        long behind = peers.all().values().stream()
                .filter(peer -> peer.reachable(now) && mine.ahead(peer.marks()) > FEW)
                .count();
        return BATCH_SIZE / (int) Math.max(1, behind);
    }

    public Remote.Status status(String caller, Remote.Status theirs) {
        peers.heard(caller, theirs.marks());
        peers.described(caller, Duration.between(ledger.clock().instant(), theirs.time()), theirs.version());
        Remote.Status mine = statusOf(ledger);
        if (theirs.marks().ahead(mine.marks()) == 0 && firstCopy.isWhole()) {
            ledger.renewErasures(mine.marks());
        }
        return mine;
    }

    public Remote.Delivered put(String caller, Marks theirs, List<Change> changes) {
        // Noted first, so that the caller's own waiting request is not answered with these very changes.
        peers.heard(caller, theirs);
        return put(changes);
    }

    public Remote.Delivered put(List<Change> changes) {
        return new Remote.Delivered(ledger.receive(changes), ledger.marks());
    }

    public Remote.Batch get(String caller, Marks theirs, int limit, Duration wait) {
        peers.heard(caller, theirs);
        long deadline = System.nanoTime() + Math.min(wait.toNanos(), LONGEST_WAIT.toNanos());
        for (Marks held = theirs; ; held = peers.of(caller).marks()) {
            long seen = ledger.grown().count();
            boolean whole = firstCopy.isWhole();
            long lacked = ledger.marks().ahead(held);
            if (lacked > 0 || System.nanoTime() - deadline >= 0) {
                return batch(held, limit, whole, lacked);
            }
            ledger.grown().await(seen, POLL);
            if (Thread.currentThread().isInterrupted()) {
                throw Refusal.unavailable("Site " + ledger.site() + " is stopping.");
            }
        }
    }

    /** What follows the changes that the caller is still storing. */
    public Remote.Batch getAhead(String caller, Marks theirs, Marks coming, int limit) {
        peers.heard(caller, theirs);
        boolean whole = firstCopy.isWhole();
        return batch(coming, limit, whole, ledger.marks().ahead(coming));
    }

    public Optional<Change> change(String origin, long number) {
        return ledger.change(origin, number);
    }

    public List<Change> history(Ref object) {
        return ledger.history(object);
    }

    private Remote.Batch batch(Marks held, int limit, boolean whole, long lacked) {
        List<Change> changes = ledger.lackedBy(held, Math.clamp(limit, 1, BATCH), share(lacked, ledger, peers));
        return new Remote.Batch(changes, whole && changes.size() >= lacked, ledger.marks());
    }
}
