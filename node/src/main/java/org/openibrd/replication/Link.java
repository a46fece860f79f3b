package org.openibrd.replication;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.LogPosition;
import org.openibrd.ledger.Receipt;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This site's side of the protocol with one peer. It has no threads and no sockets: the clock, the randomness and the
 * peer are handed in, so what is simulated is what ships.
 *
 * <p>Every two seconds a link swaps marks with its peer. That shows who is there, and so which site is the master: the
 * highest-ranked that answers.
 *
 * <p>With the master, the link is live. {@link #work} delivers each change as it is made, and {@link #listen} keeps a
 * request open for the master's news. So a change goes from a slave to the master, and from there to the other slaves.
 *
 * <p>With any other peer, the link carries nothing while the master does its job. But if either side has lacked a change
 * for a whole beat without getting any nearer to it, the link carries it directly. So any sites that can reach each other,
 * in either direction and by any path, end up identical, even when they disagree about who the master is.
 */
public final class Link {
    public static final Duration BEAT = Duration.ofSeconds(2);

    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    private static final long FIRST_RETRY_MILLIS = 250;
    private static final long LAST_RETRY_MILLIS = 8_000;

    /** What both sides held at one beat. */
    private record Beat(Instant at, VersionVector mine, VersionVector theirs) {}

    private final String peer;
    private final Remote remote;
    private final Ledger ledger;
    private final Peers peers;
    private final FirstCopy firstCopy;
    private final RandomGenerator random;

    // Only the thread that calls work() uses these.
    private @Nullable Beat lastBeat;
    private boolean peerIsStuck;
    private boolean selfIsStuck;
    private int failures;
    private Instant failedAt = Instant.EPOCH;
    private Duration backOff = Duration.ZERO;

    public Link(String peer, Remote remote, Ledger ledger, Peers peers, FirstCopy firstCopy, RandomGenerator random) {
        this.peer = peer;
        this.remote = remote;
        this.ledger = ledger;
        this.peers = peers;
        this.firstCopy = firstCopy;
        this.random = random;
    }

    /** Does what is due, and returns how long to rest. It may be called sooner, as when a change has been made. */
    public Duration work() {
        if (failures > 0 && since(failedAt).compareTo(backOff) < 0) {
            return backOff.minus(since(failedAt));
        }
        try {
            if (lastBeat == null || since(lastBeat.at()).compareTo(BEAT) >= 0) {
                beat();
            }
            boolean sent = (peerIsStuck || isLive()) && push();
            peerIsStuck &= sent;
            selfIsStuck = selfIsStuck && pull(Duration.ZERO);
            if (failures > 0) {
                LOG.info("Site {} answers again", peer);
            }
            failures = 0;
            return sent || selfIsStuck
                    ? Duration.ZERO
                    : BEAT.minus(since(requireNonNull(lastBeat).at()));
        } catch (RefusedException e) {
            return fail(e.getMessage());
        }
    }

    /** Waits for the peer's news and stores it, if the peer is the master. Returns false if it is time to rest. */
    public boolean listen(Duration wait) {
        try {
            if (isLive()) {
                pull(wait);
                return true;
            }
        } catch (RefusedException e) {
            peers.failed(peer, String.valueOf(e.getMessage()), BEAT);
        }
        return false;
    }

    /** Takes one batch of what this site lacks. Returns true if it held anything new. */
    public boolean pull(Duration wait) {
        Remote.Batch batch = remote.get(ledger.versionVector(), Responder.BATCH, wait);
        peers.answered(peer, batch.versionVector());
        Receipt receipt = ledger.receive(batch.changes());
        receipt.diverged().forEach(origin -> settleFork(origin, batch.versionVector()));
        // The peer judged by numbers alone, and a fork hides changes behind numbers that this site has.
        if (batch.complete()
                && receipt.stored() + receipt.held() >= batch.changes().size()
                && !firstCopy.isComplete()
                && forks(ledger.versionVector(), batch.versionVector()).isEmpty()) {
            firstCopy.finish();
        }
        return receipt.stored() > 0;
    }

    private boolean isLive() {
        return peers.master().equals(peer);
    }

    private void beat() {
        Remote.Status mine = Responder.statusOf(ledger);
        Remote.Status theirs = remote.status(mine);
        Instant now = ledger.clock().instant();
        peers.answered(peer, theirs.versionVector());
        Instant midway = mine.time().plus(Duration.between(mine.time(), now).dividedBy(2));
        peers.described(peer, Duration.between(midway, theirs.time()), theirs.version());
        forks(mine.versionVector(), theirs.versionVector())
                .forEach(origin -> settleFork(origin, theirs.versionVector()));
        if (theirs.versionVector().ahead(mine.versionVector()) == 0 && firstCopy.isComplete()) {
            ledger.renewErasures(mine.versionVector());
        }
        if (lastBeat != null) {
            peerIsStuck |= isStuck(lastBeat.theirs(), theirs.versionVector(), lastBeat.mine());
            selfIsStuck |= isStuck(lastBeat.mine(), mine.versionVector(), lastBeat.theirs())
                    || (!firstCopy.isComplete() && lastBeat.mine().equals(mine.versionVector()));
        }
        lastBeat = new Beat(now, mine.versionVector(), theirs.versionVector());
    }

    /** The side that is further on can tell a fork from the other's mark. The other side learns it from changes. */
    private List<String> forks(VersionVector mine, VersionVector theirs) {
        return theirs.all().stream()
                .filter(position ->
                        position.number() <= mine.of(position.origin()).number())
                .filter(position -> !position.equals(mine.of(position.origin())) && !ledger.holds(position))
                .map(LogPosition::origin)
                .toList();
    }

    /** True if a site lacked changes that the other had at the last beat, and has had none of them since. */
    private static boolean isStuck(VersionVector before, VersionVector now, VersionVector other) {
        return other.all().stream().anyMatch(position -> {
            long held = now.of(position.origin()).number();
            return held < position.number()
                    && held == before.of(position.origin()).number();
        });
    }

    /** Delivers one batch of the peer's queue. Returns true if the peer got further. */
    private boolean push() {
        VersionVector theirs = peers.of(peer).versionVector();
        int size = Responder.share(ledger.versionVector().ahead(theirs), ledger, peers);
        List<Change> changes = ledger.lackedBy(theirs, Responder.BATCH, size);
        if (changes.isEmpty()) {
            return false;
        }
        Remote.Delivered delivered = remote.put(ledger.versionVector(), changes);
        peers.answered(peer, delivered.versionVector());
        delivered.receipt().diverged().forEach(origin -> settleFork(origin, delivered.versionVector()));
        // A peer that had some already is slow, not stuck. Sending on would double its work.
        peerIsStuck &= delivered.receipt().held() == 0;
        return !delivered.versionVector().equals(theirs);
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

    /** Waits twice as long after each failure, with jitter so that sites do not all return at once. */
    private Duration fail(@Nullable String reason) {
        if (failures == 0) {
            LOG.info("Sync with site {} is waiting: {}", peer, reason);
        }
        long ceiling = Math.min(LAST_RETRY_MILLIS, FIRST_RETRY_MILLIS << Math.min(failures, 10));
        failures++;
        failedAt = ledger.clock().instant();
        backOff = Duration.ofMillis(random.nextLong(ceiling / 2, ceiling + 1));
        lastBeat = null;
        peers.failed(peer, String.valueOf(reason), backOff);
        return backOff;
    }

    /** A clock that has been put back makes things due, rather than holding them up. */
    private Duration since(Instant then) {
        return Duration.between(then, ledger.clock().instant()).abs();
    }
}
