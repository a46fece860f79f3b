package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.openibrd.config.Program;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.SnapshotSource;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** Answers another site's calls. The caller has been recognised by its key. Calls may overlap. */
public final class Responder {
    /** The most changes in a batch, and about the most characters. */
    public static final int BATCH = 500;

    public static final int BATCH_SIZE = 4_000_000;

    /** The most changes in a packed batch. A batch is one commit, and a local save waits for it. */
    public static final int PACKED_BATCH = 2_500;

    /** A site that lacks no more than this is not far behind. */
    public static final int FEW = 50;

    /** About the most bytes in a chunk of a snapshot. */
    static final int CHUNK_SIZE = 2_000_000;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private final Ledger ledger;
    private final Peers peers;
    private final FirstCopy firstCopy;
    private final PackedLog packedLog;
    private final DeliveryGuard deliveries;

    public Responder(Ledger ledger, Peers peers, FirstCopy firstCopy) {
        this.ledger = ledger;
        this.peers = peers;
        this.firstCopy = firstCopy;
        packedLog = new PackedLog(ledger);
        deliveries = new DeliveryGuard(ledger, peers);
    }

    public static Remote.Status statusOf(Ledger ledger, Peers peers) {
        return new Remote.Status(
                ledger.site(),
                Announcement.OWN,
                ledger.clock().instant(),
                ledger.versionVector(),
                peers.announcements());
    }

    static Remote.Status briefStatusOf(Ledger ledger, Peers peers, VersionVector mine) {
        return new Remote.Status(
                ledger.site(),
                new Announcement(Program.VERSION, List.of()),
                ledger.clock().instant(),
                VersionVector.NONE,
                List.of(),
                peers.digest(mine));
    }

    /** The size of one peer's batch. Those that are far behind divide it, so the heap holds about one however many ask. */
    static int share(long lacked, Ledger ledger, Peers peers) {
        if (lacked <= FEW) {
            return BATCH_SIZE;
        }
        VersionVector mine = ledger.versionVector();
        Instant now = ledger.clock().instant();
        long behind = peers.all().values().stream()
                .filter(peer -> peer.reachable(now) && mine.ahead(peer.versionVector()) > FEW)
                .count();
        return BATCH_SIZE / (int) Math.max(1, behind);
    }

    public Remote.Status status(String caller, Remote.Status theirs) {
        if (!theirs.digest().isEmpty()) {
            return briefStatus(caller, theirs);
        }
        hear(caller, theirs);
        Remote.Status mine = statusOf(ledger, peers);
        // A strict client that was generated from release 1.0.0's WSDL would refuse elements that it does not know.
        return theirs.program().features().isEmpty() ? mine.withoutFeatures() : mine;
    }

    /** A caller whose digest differs has said nothing. It sees so from the answer, and calls again in full. */
    private Remote.Status briefStatus(String caller, Remote.Status theirs) {
        VersionVector held = ledger.versionVector();
        Remote.Status mine = briefStatusOf(ledger, peers, held);
        if (mine.digest().equals(theirs.digest())) {
            hear(caller, theirs.meaning(peers.of(caller).program(), held));
        }
        return mine;
    }

    private void hear(String caller, Remote.Status theirs) {
        peers.heard(caller, theirs.versionVector());
        peers.described(
                caller,
                Duration.between(ledger.clock().instant(), theirs.time()),
                theirs.program().version());
        peers.announced(caller, theirs.program(), theirs.members());
        VersionVector mine = ledger.versionVector();
        if (theirs.versionVector().ahead(mine) == 0 && firstCopy.isComplete()) {
            ledger.renewErasures(mine);
        }
    }

    public VersionVector versionVector() {
        return ledger.versionVector();
    }

    public Remote.Delivered put(String caller, VersionVector theirs, List<Change> changes) {
        // Noted first, so that the caller's own waiting request is not answered with these very changes.
        peers.heard(caller, theirs);
        return put(changes);
    }

    public Remote.Delivered put(List<Change> changes) {
        if (!firstCopy.isComplete() && !deliveries.admits()) {
            throw RefusedException.unavailable(
                    "Site " + ledger.site() + " is fetching its first copy, and takes changes when that is done.");
        }
        return new Remote.Delivered(ledger.receive(changes), ledger.versionVector());
    }

    /** What the caller lacks, once it lacks anything or the wait is over. */
    public Backlog get(String caller, VersionVector theirs, Duration wait) {
        peers.heard(caller, theirs);
        long deadline = System.nanoTime() + Math.min(wait.toNanos(), LONGEST_WAIT.toNanos());
        for (VersionVector held = theirs; ; held = peers.of(caller).versionVector()) {
            long seen = ledger.grown().count();
            Backlog backlog = backlog(held);
            if (!backlog.isEmpty() || System.nanoTime() - deadline >= 0) {
                return backlog;
            }
            ledger.grown().await(seen, Duration.ofNanos(deadline - System.nanoTime()));
            if (Thread.currentThread().isInterrupted()) {
                throw RefusedException.unavailable("Site " + ledger.site() + " is stopping.");
            }
        }
    }

    /** What follows the changes that the caller is still storing. */
    public Backlog getAhead(String caller, VersionVector theirs, VersionVector coming) {
        peers.heard(caller, theirs);
        return backlog(coming);
    }

    public Optional<Change> change(String origin, long number) {
        return ledger.change(origin, number);
    }

    public Remote.Chunk snapshot(String cursor, int limit) {
        if (!firstCopy.isComplete()) {
            throw RefusedException.notFound("Site " + ledger.site() + " has no complete copy to give a snapshot of.");
        }
        byte[] chunk = new SnapshotSource(ledger).chunk(cursor, Math.clamp(limit, 1, CHUNK_SIZE));
        return new Remote.Chunk(chunk, Tokens.sha256(chunk));
    }

    public List<Change> history(Ref object) {
        return ledger.history(object);
    }

    /** Call it often, whether or not any peer calls: see {@link PackedLog#dropOldParts}. */
    public void dropOldParts() {
        packedLog.dropOldParts();
    }

    private Backlog backlog(VersionVector held) {
        return new Backlog(ledger, packedLog, peers, held, firstCopy.isComplete());
    }
}
