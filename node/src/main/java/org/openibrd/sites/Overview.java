package org.openibrd.sites;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Marks;

/** This site's view of the federation, for people: the acting master, and the queue for each peer. */
public record Overview(String site, String master, List<Row> peers) {
    /**
     * One peer.
     *
     * @param pending how many changes the peer has not acknowledged
     * @param behind how many changes the peer has that this site lacks
     * @param oldest when the first of the pending changes was made
     */
    public record Row(Site site, Peer peer, boolean reachable, long pending, long behind, Optional<Instant> oldest) {}

    public static Overview of(Ledger ledger, Peers peers) {
        Marks mine = ledger.marks();
        Instant now = ledger.clock().instant();
        List<Row> rows = new ArrayList<>();
        peers.all()
                .forEach((site, peer) -> rows.add(new Row(
                        site,
                        peer,
                        peer.reachable(now),
                        mine.ahead(peer.marks()),
                        peer.marks().ahead(mine),
                        ledger.lackedBy(peer.marks(), 1, 1).stream()
                                .map(Change::at)
                                .findFirst())));
        return new Overview(ledger.site(), peers.master(), List.copyOf(rows));
    }
}
