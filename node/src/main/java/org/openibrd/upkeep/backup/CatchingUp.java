package org.openibrd.upkeep.backup;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Marks;
import org.openibrd.sites.Peer;
import org.openibrd.sites.Peers;

/**
 * A restored site lacks what was registered after its backup, until a peer has sent it. It does not refuse look-ups for
 * that, as a joining site does, since it may be the only site left. It waits briefly for its peers, and then warns.
 */
public final class CatchingUp {
    private static final String NAME = "restored from";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Database database;
    private final Ledger ledger;
    private final Peers peers;
    private volatile boolean done;

    public CatchingUp(Database database, Ledger ledger, Peers peers) {
        this.database = database;
        this.ledger = ledger;
        this.peers = peers;
    }

    static void begin(Handle handle, Instant backedUp) {
        SiteState.put(handle, NAME, backedUp.toString());
    }

    /** When the backup was taken, for as long as the site may still lack what came after. */
    public Optional<Instant> since() {
        Optional<Instant> since = done
                ? Optional.empty()
                : database.read(handle -> SiteState.get(handle, NAME)).map(Instant::parse);
        done = since.isEmpty();
        return since;
    }

    /** Ends the warning once this site holds all that a peer does, or has no peer. Returns true if it has ended. */
    public boolean settle() {
        if (since().isPresent()) {
            Collection<Peer> others = peers.all().values();
            Marks own = ledger.marks();
            if (others.isEmpty()
                    || others.stream()
                            .anyMatch(peer -> peer.heardAt() > 0 && peer.marks().ahead(own) == 0)) {
                database.update(handle -> SiteState.remove(handle, NAME));
                done = true;
            }
        }
        return done;
    }

    /** Returns when the site has caught up, when no peer answers, or after a minute. Sync must be running. */
    public void await() {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!settle() && anyMayAnswer() && System.nanoTime() - deadline < 0) {
            peers.news().await(peers.news().count(), Duration.ofMillis(200));
        }
    }

    private boolean anyMayAnswer() {
        return peers.all().values().stream().anyMatch(peer -> peer.error().isEmpty());
    }
}
