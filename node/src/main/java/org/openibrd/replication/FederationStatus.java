package org.openibrd.replication;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.Site;

/** This site's view of the federation, for people: the acting master, and the queue for each peer. */
public record FederationStatus(String site, String master, List<Row> peers) {
    /** How things stand between this site and a peer. */
    public enum Contact {
        REACHABLE("Reachable"),
        /** It cannot be called, but calls: it is behind a firewall. */
        CALLS_IN("Calls in only"),
        PAUSED("Paused"),
        LOST("Unreachable");

        private final String label;

        Contact(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /**
     * One peer.
     *
     * @param pending how many changes the peer has not acknowledged
     * @param behind how many changes the peer has that this site lacks
     * @param oldest when the first of the pending changes was made
     */
    public record Row(Site site, Peer peer, Contact contact, long pending, long behind, Optional<Instant> oldest) {
        public boolean reachable() {
            return contact == Contact.REACHABLE || contact == Contact.CALLS_IN;
        }

        public boolean paused() {
            return contact == Contact.PAUSED;
        }
    }

    public static FederationStatus of(Ledger ledger, Peers peers) {
        VersionVector mine = ledger.versionVector();
        Instant now = ledger.clock().instant();
        List<Row> rows = new ArrayList<>();
        peers.all()
                .forEach((site, peer) -> rows.add(new Row(
                        site,
                        peer,
                        peers.isPaused(site.name()) ? Contact.PAUSED : contact(peer, now),
                        mine.ahead(peer.versionVector()),
                        peer.versionVector().ahead(mine),
                        oldestLacked(ledger, peer))));
        return new FederationStatus(ledger.site(), peers.master(), List.copyOf(rows));
    }

    /**
     * The peers whose silence is this site's concern. Two sites behind firewalls never meet, and are current all the same:
     * the master watches both.
     */
    public List<Row> watched() {
        return peers.stream()
                .filter(row -> master.equals(site) || row.peer().heardAt() > 0)
                .toList();
    }

    /** The peers that have not acknowledged every change. */
    public List<String> peersWithPendingChanges() {
        return peers.stream()
                .filter(row -> row.pending() > 0)
                .map(row -> row.site().name())
                .toList();
    }

    public Optional<Row> peer(String name) {
        return peers.stream().filter(row -> row.site().name().equals(name)).findFirst();
    }

    private static Optional<Instant> oldestLacked(Ledger ledger, Peer peer) {
        return ledger.versionVector().ahead(peer.versionVector()) == 0
                ? Optional.empty()
                : ledger.lackedBy(peer.versionVector(), 1, 1).stream()
                        .map(Change::at)
                        .findFirst();
    }

    private static Contact contact(Peer peer, Instant now) {
        if (peer.onlyCallsIn(now)) {
            return Contact.CALLS_IN;
        }
        return peer.reachable(now) ? Contact.REACHABLE : Contact.LOST;
    }
}
