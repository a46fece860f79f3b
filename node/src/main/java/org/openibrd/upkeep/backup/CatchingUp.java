package org.openibrd.upkeep.backup;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Peers;
import org.openibrd.sites.Membership;

/**
 * A restored site lacks what was registered after its backup, until a peer has sent it. It does not refuse look-ups for
 * that, as a joining site does, since it may be the only site left. It waits briefly for its peers, and then warns.
 * A site that was only stopped, or whose folder was put back from a copy, waits more briefly still.
 *
 * <p>A backup that was made while the site was alone names no peer to ask, though sites may have joined since. Such a site
 * warns for an hour after the restore, and for an hour after each call from a site that it does not know.
 *
 * <p>Any thread may call it. The state is in the database, so all of a site's processes agree; memory only saves the query
 * once the warning has ended.
 */
public final class CatchingUp {
    public static final String ADVICE =
            "What was registered or changed since then may be missing. Ask another site if you can.";

    private static final String NAME = "restored from";
    private static final String RESTORED_AT = "restored at";
    private static final Duration DOUBT_WHEN_ALONE = Duration.ofHours(1);
    private static final long EVER = 1;
    private static final Duration AFTER_RESTORE = Duration.ofMinutes(1);
    private static final Duration AFTER_STOP = Duration.ofSeconds(5);

    private final Database database;
    private final Ledger ledger;
    private final Peers peers;
    private final Membership membership;
    private volatile boolean done;

    public CatchingUp(Database database, Ledger ledger, Peers peers, Membership membership) {
        this.database = database;
        this.ledger = ledger;
        this.peers = peers;
        this.membership = membership;
    }

    static void begin(Handle handle, Instant backedUp) {
        SiteState.put(handle, NAME, backedUp.toString());
        SiteState.put(handle, RESTORED_AT, Instant.now().toString());
    }

    /** What to tell whoever asks this site anything, for as long as it may lack what came after the backup. */
    public Optional<String> warning() {
        return since().flatMap(time -> doubt().map(why -> "This site was restored from a backup of " + time + why));
    }

    /** The warning with its advice, for the API and the commands. */
    public Optional<String> caution() {
        return warning().map(title -> title + " " + ADVICE);
    }

    /** Ends the warning for good once this site holds all that a peer does. */
    public void settle() {
        if (since().isPresent() && isInSync(EVER)) {
            database.update(handle -> {
                SiteState.remove(handle, NAME);
                SiteState.remove(handle, RESTORED_AT);
            });
            done = true;
        }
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

    private Optional<String> doubt() {
        if (!peers.all().isEmpty()) {
            return isInSync(EVER) ? Optional.empty() : Optional.of(", and has not caught up.");
        }
        if (isRecent(membership.lastUnknownCall())) {
            return Optional.of(", and is being called by a site that it does not know.");
        }
        return isRecent(SiteState.get(database, RESTORED_AT).map(Instant::parse))
                ? Optional.of(", and knows no other site to catch up with.")
                : Optional.empty();
    }

    private boolean isRecent(Optional<Instant> time) {
        return time.filter(
                        at -> at.plus(DOUBT_WHEN_ALONE).isAfter(ledger.clock().instant()))
                .isPresent();
    }

    private Optional<Instant> since() {
        Optional<Instant> since =
                done ? Optional.empty() : SiteState.get(database, NAME).map(Instant::parse);
        done = since.isEmpty();
        return since;
    }

    private boolean isInSync(long heardSince) {
        VersionVector own = ledger.versionVector();
        return peers.all().values().stream()
                .anyMatch(peer ->
                        peer.heardAt() >= heardSince && peer.versionVector().ahead(own) == 0);
    }

    private boolean anyMayAnswer(long from) {
        return peers.unpaused().keySet().stream()
                .map(site -> peers.of(site.name()))
                .anyMatch(peer -> peer.error().isEmpty() || peer.failedAt() < from);
    }
}
