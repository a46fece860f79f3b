package org.openibrd.replication;

import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.openibrd.db.Cached;
import org.openibrd.db.Database;

/**
 * What a process knows of each peer: what it has learned itself, merged with what the site's other processes and commands
 * have saved. Nothing depends on it being kept, since peers say again what they hold.
 *
 * <p>Any threads may use it at once. Each {@link Peer} is immutable and is replaced atomically, so no update is lost and
 * none is seen half made. There is no snapshot across peers. Saves take turns under an advisory lock, and each merges with
 * what is stored. An update that comes during a save is written by the next.
 */
final class KnownPeers {
    /** The table as it was last read or written. */
    private record Saved(Map<String, String> rows, Map<String, Peer> peers) {}

    private final Database database;
    private final InstantSource clock;
    private final Map<String, Peer> latest = new ConcurrentHashMap<>();
    private final Cached<Saved> takenIn;
    private final AtomicBoolean unsaved = new AtomicBoolean();
    private final AtomicBoolean news = new AtomicBoolean();
    private final AtomicLong programChanges = new AtomicLong();
    private volatile Saved saved = new Saved(Map.of(), Map.of());

    KnownPeers(Database database, InstantSource clock) {
        this.database = database;
        this.clock = clock;
        takenIn = new Cached<>(database.commits(), () -> takeIn(PeerTable.rows(database)), PeerTable.TOPIC);
    }

    Peer of(String site) {
        takenIn.get();
        return latest.getOrDefault(site, Peer.UNKNOWN);
    }

    /** Goes up whenever a peer is found to run another version, or to have other features. */
    long programChanges() {
        takenIn.get();
        return programChanges.get();
    }

    void update(String site, UnaryOperator<Peer> change) {
        if (!latest.containsKey(site)) {
            takenIn.get();
        }
        Peer after = replace(site, change);
        unsaved.set(true);
        if (after.isNewsAfter(saved.peers().getOrDefault(site, Peer.UNKNOWN), clock.instant())) {
            news.set(true);
        }
    }

    void saveNews() {
        if (news.get()) {
            save();
        }
    }

    void save() {
        news.set(false);
        if (!unsaved.getAndSet(false)) {
            return;
        }
        try {
            database.update(handle -> {
                database.advisoryLock(handle, "peers");
                Map<String, String> rows = takeIn(PeerTable.rows(handle)).rows();
                Map<String, Peer> peers = Map.copyOf(latest);
                saved = new Saved(PeerTable.replace(handle, rows, peers), peers);
            });
        } catch (RuntimeException e) {
            unsaved.set(true);
            news.set(true);
            throw e;
        }
    }

    /** What is stored of a peer is taken in once, so it cannot outweigh what is learned after it. */
    private synchronized Saved takeIn(Map<String, String> rows) {
        Saved before = saved;
        if (rows.equals(before.rows())) {
            return before;
        }
        Saved now = new Saved(rows, PeerTable.read(rows));
        now.peers().forEach((site, shared) -> {
            if (!shared.equals(before.peers().get(site))) {
                replace(site, own -> own.equals(Peer.UNKNOWN) ? shared : own.with(shared, clock.millis()));
            }
        });
        saved = now;
        return now;
    }

    private Peer replace(String site, UnaryOperator<Peer> change) {
        while (true) {
            Peer before = latest.computeIfAbsent(site, name -> Peer.UNKNOWN);
            Peer after = change.apply(before);
            if (latest.replace(site, before, after)) {
                if (!after.program().equals(before.program())) {
                    programChanges.incrementAndGet();
                }
                return after;
            }
        }
    }
}
