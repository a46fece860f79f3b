package org.openibrd.soap;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Connection;
import org.openibrd.replication.Feature;
import org.openibrd.replication.Peers;
import org.openibrd.replication.Responder;
import org.openibrd.sites.Membership;
import org.openibrd.sites.Site;
import org.openibrd.text.RefusedException;

/**
 * This site's calls to one peer. None gets through while the peer is paused, and those that matter go in the SOAP log.
 *
 * <p>Any threads may call at once, and any thread may close it, which fails the calls in progress.
 */
public final class PeerClient implements Connection {
    /** In the SOAP log, what the event of a call that this site made starts with. */
    public static final String OUTGOING = "outgoing ";

    private final Site site;
    private final SoapRemote soap;
    private final Peers peers;
    private final Membership membership;
    private final Journal journal;

    /** Why the last call failed, or "" if it did not. */
    private final AtomicReference<String> lastFailure = new AtomicReference<>("No call has been made.");

    private volatile boolean closed;

    PeerClient(Site site, SoapRemote soap, Peers peers, Membership membership, Journal journal) {
        this.site = site;
        this.soap = soap;
        this.peers = peers;
        this.membership = membership;
        this.journal = journal;
    }

    @Override
    public Status status(Status mine) {
        return call("getStatus", () -> soap.status(mine), answer -> 0);
    }

    @Override
    public Delivered put(VersionVector mine, List<Change> changes) {
        boolean packed = changes.size() > Responder.FEW && peers.has(site.name(), Feature.PACKED_CHANGES);
        return call(
                "putObjects",
                () -> packed ? soap.putPacked(mine, changes) : soap.put(mine, changes),
                answer -> changes.size());
    }

    @Override
    public Batch get(VersionVector mine, int limit, Duration wait) {
        return call(
                "getObjects",
                () -> soap.get(mine, limit, wait),
                answer -> answer.changes().size());
    }

    @Override
    public Batch getAhead(VersionVector mine, VersionVector coming, int limit) {
        return call(
                "getObjects",
                () -> soap.getAhead(mine, coming, limit),
                answer -> answer.changes().size());
    }

    @Override
    public Optional<Change> change(String origin, long number) {
        return call("getChange", () -> soap.change(origin, number), answer -> answer.isPresent() ? 1 : 0);
    }

    @Override
    public Chunk snapshot(String cursor, int limit) {
        return call("getSnapshot", () -> soap.snapshot(cursor, limit), answer -> cursor.isEmpty() ? 1 : 0);
    }

    @Override
    public Digests digests(Repairs.Range range, boolean itemise, boolean withHistory) {
        return call("getDigests", () -> soap.digests(range, itemise, withHistory), answer -> 0);
    }

    @Override
    public List<Change> changes(Ref object) {
        return call("getObject", () -> soap.changes(object), List::size);
    }

    @Override
    public String repair(Ref object, List<Change> good) {
        return call("repairObject", () -> soap.repair(object, good), answer -> Math.max(1, good.size()));
    }

    @Override
    public void close() {
        closed = true;
        soap.close();
    }

    private <T> T call(String operation, Supplier<T> call, ToIntFunction<T> carried) {
        requireUnpaused();
        long start = System.nanoTime();
        T answer;
        try {
            answer = call.get();
        } catch (RefusedException e) {
            if (closed) {
                throw RefusedException.unavailable("This site ended the call.", e);
            }
            // An outage is logged once, not at every attempt for as long as it lasts.
            String why = String.valueOf(e.getMessage());
            if (!why.equals(lastFailure.getAndSet(why))) {
                log(operation + " failed", why, 0, start);
                if (why.equals(Membership.REMOVED)) {
                    membership.refusedBy(site.name());
                }
            }
            throw e;
        }
        if (!lastFailure.getAndSet("").isEmpty()) {
            membership.acceptedBy(site.name());
        }
        // The pause may have come while the call was waiting for changes.
        requireUnpaused();
        if (carried.applyAsInt(answer) > 0) {
            log(operation, "", carried.applyAsInt(answer), start);
        }
        return answer;
    }

    private void requireUnpaused() {
        if (peers.isPaused(site.name())) {
            throw RefusedException.unavailable("Sync with " + site.name() + " is paused.");
        }
    }

    private void log(String event, String detail, int changes, long start) {
        Duration took = Duration.ofNanos(System.nanoTime() - start);
        journal.add(Entry.Kind.SOAP, site.name(), site.address(), OUTGOING + event, detail, changes, took);
    }
}
