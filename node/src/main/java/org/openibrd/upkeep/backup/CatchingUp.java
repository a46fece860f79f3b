package org.openibrd.upkeep.backup;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Peer;
import org.openibrd.replication.Peers;

/**
 * A restored site lacks what was registered after its backup, until a peer has sent it. It does not refuse look-ups for
 * that, as a joining site does, since it may be the only site left. It waits briefly for its peers, and then warns.
 * A site that was only stopped, or whose folder was put back from a copy, waits more briefly still.
 *
 * <p>Any thread may call it. The state is in the database, so all of a site's processes agree; memory only saves the query
 * once the warning has ended.
 */
public final class CatchingUp {
    public static final String ADVICE =
            "What was registered or changed since then may be missing. Ask another site if you can.";

    private static final String NAME = "restored from";
    private static final long EVER = 1;
    private static final Duration AFTER_RESTORE = Duration.ofMinutes(1);
    private static final Duration AFTER_STOP = Duration.ofSeconds(5);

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

    /** What to tell whoever asks this site anything, for as long as it may lack what came after the backup. */
    public Optional<String> warning() {
        return since().filter(time -> !isInSync(EVER))
                .map(time -> "This site was restored from a backup of " + time + ", and has not caught up.");
    }

    /** Ends the warning for good once this site holds all that a peer does, or has no peer. Returns true if it has ended. */
    public boolean settle() {
        if (since().isPresent() && isInSync(EVER)) {
            database.update(handle -> SiteState.remove(handle, NAME));
            done = true;
        }
        return done;
    }

    /**
     * Returns when the site holds all that a peer says it has now, when no peer answers, or when patience runs out. Sync
     * must be running.
     */
    public void await(Instant started) {
        long deadline = System.nanoTime() + (since().isPresent() ? AFTER_RESTORE : AFTER_STOP).toNanos();
        long from = started.toEpochMilli();
        while (!isInSync(from) && anyMayAnswer(from) && System.nanoTime() - deadline < 0) {
            peers.updates().await(peers.updates().count(), Duration.ofMillis(100));
        }
        settle();
    }

    private Optional<Instant> since() {
        Optional<Instant> since = done
                ? Optional.empty()
                : database.read(handle -> SiteState.get(handle, NAME)).map(Instant::parse);
        done = since.isEmpty();
        return since;
    }

    private boolean isInSync(long heardSince) {
        Collection<Peer> others = peers.all().values();
        VersionVector own = ledger.versionVector();
        return others.isEmpty()
                || others.stream()
                        .anyMatch(peer -> peer.heardAt() >= heardSince
                                && peer.versionVector().ahead(own) == 0);
    }

    private boolean anyMayAnswer(long from) {
        return peers.unpaused().keySet().stream()
                .map(site -> peers.of(site.name()))
                .anyMatch(peer -> peer.error().isEmpty() || peer.failedAt() < from);
    }
}
