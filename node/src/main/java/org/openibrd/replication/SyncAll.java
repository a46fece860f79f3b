package org.openibrd.replication;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.Site;
import org.openibrd.text.RefusedException;

/**
 * Brings this site into sync with every peer that is not paused.
 *
 * @param syncWith runs {@link SyncNow} with one peer
 */
public record SyncAll(Ledger ledger, Peers peers, Consumer<Site> syncWith) {
    /** Time for two heartbeats of a peer, and for the server to save what they said. */
    private static final Duration CALL_IN_TIMEOUT =
            Link.HEARTBEAT.multipliedBy(2).plusSeconds(1);

    private static final Duration POLL = Duration.ofMillis(50);

    /** How things stand with one peer at the end, and why it is not in sync. A paused peer has no failure. */
    public record Result(FederationStatus.Row row, Optional<String> failure) {}

    public List<Result> run() {
        Map<String, String> failures = new HashMap<>();
        rows().stream().filter(row -> !row.paused()).forEach(row -> call(row.site(), failures));
        // What came from one peer is owed to those that were called before it.
        rows().stream()
                .filter(row -> !row.paused()
                        && row.pending() > 0
                        && !failures.containsKey(row.site().name()))
                .forEach(row -> call(row.site(), failures));
        VersionVector goal = ledger.versionVector();
        long deadline = System.nanoTime() + CALL_IN_TIMEOUT.toNanos();
        failures.keySet().removeIf(site -> syncsByCallingIn(site, goal, deadline));
        return rows().stream()
                .map(row -> new Result(
                        row,
                        Optional.ofNullable(failures.get(row.site().name())).filter(why -> !row.paused())))
                .toList();
    }

    private void call(Site site, Map<String, String> failures) {
        try {
            syncWith.accept(site);
        } catch (RefusedException e) {
            failures.put(site.name(), String.valueOf(e.getMessage()));
        }
    }

    /**
     * A peer behind a firewall fetches and delivers by itself, and tells the running server how far it is. A command learns
     * that only once the server has saved it, so what the command reads first may be out of date.
     */
    private boolean syncsByCallingIn(String site, VersionVector goal, long deadline) {
        while (true) {
            long seen = peers.updates().count();
            Peer peer = peers.of(site);
            if (!peer.onlyCallsIn(ledger.clock().instant())) {
                return false;
            }
            VersionVector theirs = peer.versionVector();
            if (goal.ahead(theirs) == 0 && theirs.ahead(ledger.versionVector()) == 0) {
                return true;
            }
            if (System.nanoTime() - deadline > 0 || Thread.currentThread().isInterrupted()) {
                return false;
            }
            peers.updates().await(seen, POLL);
        }
    }

    private List<FederationStatus.Row> rows() {
        return FederationStatus.of(ledger, peers).peers();
    }
}
