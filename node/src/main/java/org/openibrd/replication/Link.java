package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.random.RandomGenerator;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Exchange.Heartbeat;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when this site calls one peer, and what for. It has no threads and no sockets: the clock, the randomness and
 * the peer are handed in, so what is simulated is what ships.
 *
 * <p>Every two seconds a link exchanges version vectors with its peer. That heartbeat shows who is there, and so which
 * site is the master: the highest-ranked that answers.
 *
 * <p>With the master, {@link #work} delivers each change as it is made, and {@link #listen} keeps a request open for new
 * changes. So a change goes from a slave to the master, and from there to the other slaves.
 *
 * <p>With any other peer, the link carries nothing while the master does its job. But if either side has lacked a change
 * from one heartbeat to the next without getting any nearer to it, the link carries it directly: see {@link CatchUp}. So
 * any sites that can reach each other, in either direction and by any path, end up identical, even when they disagree
 * about who the master is.
 *
 * <p>Only one thread may call {@link #work}. Another may call {@link #listen} meanwhile, which uses none of the state.
 */
public final class Link {
    public static final Duration HEARTBEAT = Duration.ofSeconds(2);

    private static final Logger LOG = LoggerFactory.getLogger(Link.class);
    private static final long FIRST_RETRY_MILLIS = 250;
    private static final long LAST_RETRY_MILLIS = 8_000;

    /**
     * From any state, a turn of {@link #work} whose calls all succeed leads to {@code Connected}, and a failed call leads
     * to {@code BackingOff}. Nothing leads back to {@code New}.
     */
    private sealed interface State {}

    /** No call has been made yet. */
    private record New() implements State {}

    private record Connected(Heartbeat last) implements State {}

    /** No call is made until the delay is over, and the first is then a heartbeat. */
    private record BackingOff(int failures, Instant failedAt, Duration delay) implements State {}

    private final Exchange exchange;
    private final String peer;
    private final Peers peers;
    private final RandomGenerator random;
    private final Executor fetcher;
    private State state = new New();
    private CatchUp catchUp = CatchUp.NONE;

    /** @param fetcher fetches the master's next batch while the last is stored */
    public Link(Exchange exchange, RandomGenerator random, Executor fetcher) {
        this.exchange = exchange;
        this.random = random;
        this.fetcher = fetcher;
        peer = exchange.peer();
        peers = exchange.peers();
    }

    /** Does what is due, and returns how long to rest. It may be called sooner, as when a change has been made. */
    public Duration work() {
        if (state instanceof BackingOff waiting && since(waiting.failedAt()).compareTo(waiting.delay()) < 0) {
            return waiting.delay().minus(since(waiting.failedAt()));
        }
        try {
            Heartbeat heartbeat =
                    state instanceof Connected connected ? heartbeatIfDue(connected.last()) : exchange.heartbeat();
            boolean sent = (catchUp.sends() || peerIsMaster()) && push();
            if (!sent) {
                catchUp = catchUp.stopSending();
            }
            // One small batch at a time, since every link may be fetching at once.
            if (catchUp.fetches() && !exchange.pull(Duration.ZERO)) {
                catchUp = catchUp.stopFetching();
            }
            if (state instanceof BackingOff) {
                LOG.info("Site {} answers again", peer);
            }
            state = new Connected(heartbeat);
            return sent || catchUp.fetches() ? Duration.ZERO : HEARTBEAT.minus(since(heartbeat.at()));
        } catch (RefusedException e) {
            return backOff(String.valueOf(e.getMessage()));
        }
    }

    /** Waits for the peer's new changes and stores them, if the peer is the master. Returns false if it is time to rest. */
    public boolean listen(Duration wait) {
        try {
            if (peerIsMaster()) {
                // While a snapshot is on its way from elsewhere, there is no call to wait in.
                return exchange.pull(wait, fetcher, this::peerIsMaster)
                        || exchange.firstCopy().isComplete();
            }
        } catch (RefusedException e) {
            peers.failed(peer, String.valueOf(e.getMessage()), HEARTBEAT);
        }
        return false;
    }

    private boolean peerIsMaster() {
        return peers.master().equals(peer);
    }

    private Heartbeat heartbeatIfDue(Heartbeat last) {
        if (since(last.at()).compareTo(HEARTBEAT) < 0) {
            return last;
        }
        Heartbeat now = exchange.heartbeat();
        if (isStuck(last.theirs(), now.theirs(), last.mine())) {
            catchUp = catchUp.startSending();
        }
        if (isStuck(last.mine(), now.mine(), last.theirs())
                || (!exchange.firstCopy().isComplete() && last.mine().equals(now.mine()))) {
            catchUp = catchUp.startFetching();
        }
        return now;
    }

    /** True if a site lacked changes that the other had at the last heartbeat, and has had none of them since. */
    private static boolean isStuck(VersionVector before, VersionVector now, VersionVector other) {
        return other.ahead(now) > 0
                && other.all().stream().anyMatch(position -> {
                    long held = now.of(position.origin()).number();
                    return held < position.number()
                            && held == before.of(position.origin()).number();
                });
    }

    /** Delivers one batch of the peer's queue. Returns true if the peer got further. */
    private boolean push() {
        VersionVector theirs = peers.of(peer).versionVector();
        Optional<Remote.Delivered> delivered = exchange.push(theirs);
        // A peer that had some already is slow, not stuck. Sending on would double its work.
        if (delivered.isPresent() && delivered.get().receipt().held() > 0) {
            catchUp = catchUp.stopSending();
        }
        return delivered.isPresent() && !delivered.get().versionVector().equals(theirs);
    }

    /** Waits twice as long after each failure, with jitter so that sites do not all return at once. */
    private Duration backOff(String reason) {
        int earlier = state instanceof BackingOff waiting ? waiting.failures() : 0;
        if (earlier == 0) {
            LOG.info("Sync with site {} is waiting: {}", peer, reason);
        }
        long ceiling = Math.min(LAST_RETRY_MILLIS, FIRST_RETRY_MILLIS << Math.min(earlier, 10));
        Duration delay = Duration.ofMillis(random.nextLong(ceiling / 2, ceiling + 1));
        state = new BackingOff(earlier + 1, now(), delay);
        peers.failed(peer, reason, delay);
        return delay;
    }

    /** A clock that has been put back makes things due, rather than holding them up. */
    private Duration since(Instant then) {
        return Duration.between(then, now()).abs();
    }

    private Instant now() {
        return exchange.ledger().clock().instant();
    }
}
