package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.openibrd.jobs.Futures;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.LogPosition;
import org.openibrd.ledger.Receipt;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.RefusedException;

/**
 * The steps of the protocol with one peer. {@link Link}, {@link SyncNow} and {@link BulkCopy} decide when to take them.
 * Each step settles any fork that it finds, and throws a {@link RefusedException} if a call fails.
 *
 * <p>An exchange keeps no state, so any threads may take steps at once.
 */
public record Exchange(String peer, Remote remote, Ledger ledger, Peers peers, FirstCopy firstCopy) {
    /** What both sides held at one {@code getStatus}. */
    record Heartbeat(Instant at, VersionVector mine, VersionVector theirs) {}

    Heartbeat heartbeat() {
        VersionVector held = ledger.versionVector();
        Peer known = peers.of(peer);
        if (known.program().has(Feature.STATUS_DIGEST) && known.versionVector().equals(held)) {
            Remote.Status brief = Responder.briefStatusOf(ledger, peers, held);
            Remote.Status answer = remote.status(brief);
            if (answer.digest().equals(brief.digest())) {
                return compare(brief.meaning(Announcement.OWN, held), answer.meaning(known.program(), held));
            }
        }
        Remote.Status mine = Responder.statusOf(ledger, peers);
        return compare(mine, remote.status(mine));
    }

    private Heartbeat compare(Remote.Status mine, Remote.Status theirs) {
        Instant now = ledger.clock().instant();
        Instant midway = mine.time().plus(Duration.between(mine.time(), now).dividedBy(2));
        peers.described(
                peer, Duration.between(midway, theirs.time()), theirs.program().version());
        peers.announced(peer, theirs.program(), theirs.members());
        // Last, since it can start another thread pulling, which drops a snapshot if the peer seems to give none.
        peers.answered(peer, theirs.versionVector());
        forks(mine.versionVector(), theirs.versionVector())
                .forEach(origin -> settleFork(origin, theirs.versionVector()));
        if (theirs.versionVector().ahead(mine.versionVector()) == 0 && firstCopy.isComplete()) {
            ledger.renewErasures(mine.versionVector());
        }
        return new Heartbeat(now, mine.versionVector(), theirs.versionVector());
    }

    /** Takes one batch of what this site lacks. Returns true if the batch held anything new. */
    public boolean pull(Duration wait) {
        return pull(wait, Responder.BATCH, Runnable::run, () -> false);
    }

    /**
     * Takes large batches until the peer has no more, fetching each while the one before is stored. It stops early at anything
     * unusual, such as a fork. Returns true if the batches held anything new. A new site takes a snapshot's chunks first.
     *
     * @param fetcher never touches the ledger
     * @param goOn is asked before each further batch is fetched
     */
    public boolean pull(Duration wait, Executor fetcher, BooleanSupplier goOn) {
        return pull(wait, Responder.PACKED_BATCH, fetcher, goOn);
    }

    /** The first change from the log would end a snapshot, so every pull asks about that first. */
    private boolean pull(Duration wait, int limit, Executor fetcher, BooleanSupplier goOn) {
        return switch (firstCopy.isComplete()
                ? SnapshotCopy.Step.USE_LOG
                : new SnapshotCopy(this).pull(fetcher, goOn)) {
            case TAKEN -> true;
            case WAIT -> false;
            case USE_LOG -> pullLog(wait, limit, fetcher, goOn);
        };
    }

    private boolean pullLog(Duration wait, int limit, Executor fetcher, BooleanSupplier goOn) {
        Remote.Batch batch = remote.get(ledger.versionVector(), limit, wait);
        boolean news = false;
        while (true) {
            peers.answered(peer, batch.versionVector());
            VersionVector reached = VersionVector.of(
                    batch.changes().stream().map(Change::position).toList());
            VersionVector held = ledger.versionVector();
            VersionVector coming = held.with(reached.all());
            if (batch.complete()
                    || reached.ahead(held) == 0
                    || batch.versionVector().ahead(coming) == 0
                    || !goOn.getAsBoolean()) {
                return store(batch) || news;
            }
            CompletableFuture<Remote.Batch> next =
                    CompletableFuture.supplyAsync(() -> remote.getAhead(held, coming, limit), fetcher);
            if (!store(batch)) {
                return news;
            }
            news = true;
            if (!holdsAll(coming)) {
                return true;
            }
            batch = Futures.join(next);
        }
    }

    private boolean store(Remote.Batch batch) {
        Receipt receipt = ledger.receive(batch.changes());
        receipt.diverged().forEach(origin -> settleFork(origin, batch.versionVector()));
        // The peer judged by numbers alone, and a fork hides changes behind numbers that this site has.
        if (batch.complete()
                && receipt.stored() + receipt.held() >= batch.changes().size()
                && !firstCopy.isComplete()
                && forks(ledger.versionVector(), batch.versionVector()).isEmpty()) {
            // A snapshot comes without them.
            ledger.buildProjections();
            firstCopy.finish();
        }
        return receipt.stored() > 0;
    }

    /** Delivers one batch of what lies beyond the peer's version vector. Empty if there was nothing to deliver. */
    Optional<Remote.Delivered> push(VersionVector theirs) {
        long lacked = ledger.versionVector().ahead(theirs);
        // Any other peer may only be slow, and about to get the same changes from its master.
        boolean large = lacked > Responder.BATCH
                && peers.has(peer, Feature.PACKED_CHANGES)
                && peers.master().equals(peer);
        int limit = large ? Responder.PACKED_BATCH : Responder.BATCH;
        int size = Responder.share(lacked, ledger, peers);
        List<Change> changes = ledger.lackedBy(theirs, limit, size);
        if (changes.isEmpty()) {
            return Optional.empty();
        }
        Remote.Delivered delivered = remote.put(ledger.versionVector(), changes);
        peers.answered(peer, delivered.versionVector());
        delivered.receipt().diverged().forEach(origin -> settleFork(origin, delivered.versionVector()));
        return Optional.of(delivered);
    }

    /** True if this site's log has these very changes, and not merely others with the same numbers. */
    boolean holdsAll(VersionVector wanted) {
        VersionVector mine = ledger.versionVector();
        return wanted.ahead(mine) == 0 && forks(mine, wanted).isEmpty();
    }

    /** The side that is further on can tell a fork from the other's position. The other side learns it from changes. */
    private List<String> forks(VersionVector mine, VersionVector theirs) {
        if (mine.equals(theirs)) {
            return List.of();
        }
        return theirs.all().stream()
                .filter(position ->
                        position.number() <= mine.of(position.origin()).number())
                .filter(position -> !position.equals(mine.of(position.origin())) && !ledger.holds(position))
                .map(LogPosition::origin)
                .toList();
    }

    /** Finds the first number at which the two logs differ, and shows each side the other's change there. */
    private void settleFork(String origin, VersionVector theirs) {
        long same = 0;
        long different = Math.min(
                ledger.versionVector().of(origin).number(), theirs.of(origin).number());
        while (different - same > 1) {
            long middle = same + (different - same) / 2;
            if (remote.change(origin, middle)
                    .map(Change::position)
                    .filter(ledger::holds)
                    .isPresent()) {
                same = middle;
            } else {
                different = middle;
            }
        }
        Optional<Change> own = ledger.change(origin, different);
        remote.change(origin, different).ifPresent(other -> ledger.receive(List.of(other)));
        own.ifPresent(change -> peers.answered(
                peer, remote.put(ledger.versionVector(), List.of(change)).versionVector()));
    }
}
