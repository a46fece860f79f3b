package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.LogPosition;
import org.openibrd.ledger.State;
import org.openibrd.sites.Site;

/** Tells the truth about a save: which sites hold it. It keeps no state, so any threads may wait at once. */
public final class Acknowledgements {
    private static final Duration TIMEOUT = Duration.ofSeconds(1);

    /** Another process may be the one that hears the acknowledgement, and then no signal comes. */
    private static final Duration POLL = Duration.ofMillis(50);

    private final Ledger ledger;
    private final Peers peers;

    public Acknowledgements(Ledger ledger, Peers peers) {
        this.ledger = ledger;
        this.peers = peers;
    }

    /** Waits up to a second for one other site, if any is reachable. This site comes first in the answer. */
    public List<String> await(LogPosition change) {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (true) {
            long seen = peers.updates().count();
            Map<Site, Peer> others = peers.all();
            List<String> holders = holders(others, List.of(change));
            Instant now = ledger.clock().instant();
            boolean anyReachable = others.entrySet().stream()
                    .anyMatch(other -> other.getValue().reachable(now)
                            && !peers.isPaused(other.getKey().name()));
            if (holders.size() > 1 || !anyReachable || System.nanoTime() - deadline > 0) {
                return holders;
            }
            peers.updates().await(seen, POLL);
        }
    }

    /** The sites known to hold every change of an object, without waiting. Its history is read only if a site lags. */
    public List<String> of(State object) {
        Map<Site, Peer> others = peers.all();
        List<String> inSync = holders(others, List.copyOf(ledger.versionVector().all()));
        return inSync.size() > others.size()
                ? inSync
                : holders(
                        others,
                        ledger.history(object.ref()).stream()
                                .map(Change::position)
                                .toList());
    }

    private List<String> holders(Map<Site, Peer> others, List<LogPosition> changes) {
        List<String> holders = new ArrayList<>(List.of(ledger.site()));
        others.forEach((site, peer) -> {
            if (changes.stream().allMatch(change -> holds(peer, change))) {
                holders.add(site.name());
            }
        });
        return List.copyOf(holders);
    }

    /** A high enough number is no proof by itself: after a restore it may belong to another change. */
    private boolean holds(Peer peer, LogPosition change) {
        LogPosition theirs = peer.versionVector().of(change.origin());
        return theirs.equals(change)
                || (theirs.number() > change.number() && ledger.holds(theirs) && ledger.holds(change));
    }
}
