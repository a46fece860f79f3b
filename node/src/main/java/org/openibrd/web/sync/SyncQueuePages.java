package org.openibrd.web.sync;

import java.util.List;
import java.util.Map;
import org.openibrd.accounts.Role;
import org.openibrd.http.Audience;
import org.openibrd.http.Reply;
import org.openibrd.http.Route;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.sites.Overview;
import org.openibrd.sites.Peers;

/** The sync queue: for each other site, whether it is reachable and which changes it has not acknowledged. */
public final class SyncQueuePages {
    private static final int SHOWN = 20;

    /** A peer, and the head of its queue. */
    public record PeerQueue(Overview.Row row, List<Change> head) {}

    private final Ledger ledger;
    private final Peers peers;

    public SyncQueuePages(Ledger ledger, Peers peers) {
        this.ledger = ledger;
        this.peers = peers;
    }

    public List<Route> routes() {
        return List.of(Route.get("/sync", Audience.of(Role.ADMIN), request -> queue()));
    }

    private Reply queue() {
        Overview overview = Overview.of(ledger, peers);
        List<PeerQueue> queues = overview.peers().stream()
                .filter(row -> row.pending() > 0)
                .map(row -> new PeerQueue(row, ledger.lackedBy(row.peer().marks(), SHOWN, Change.MAX_SIZE)))
                .toList();
        return Reply.page(
                "sync/queue.jte",
                Map.of(
                        "overview",
                        overview,
                        "queues",
                        queues,
                        "now",
                        ledger.clock().instant()));
    }
}
