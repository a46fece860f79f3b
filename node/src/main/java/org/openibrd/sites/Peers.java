package org.openibrd.sites;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.openibrd.db.Database;
import org.openibrd.jobs.Signal;
import org.openibrd.ledger.Marks;
import org.openibrd.text.Json;

/**
 * How far each other site has got, and whether it is there. Sync keeps this in memory, and {@link #save} shares it with
 * commands and with the site's other processes. Nothing depends on it being kept: peers say again what they hold.
 */
public final class Peers {
    private final Database database;
    private final Sites sites;
    private final InstantSource clock;
    private final Map<String, Peer> seen = new ConcurrentHashMap<>();
    private final Set<String> unsaved = ConcurrentHashMap.newKeySet();
    private final Signal news = new Signal();

    public Peers(Database database, Sites sites, InstantSource clock) {
        this.database = database;
        this.sites = sites;
        this.clock = clock;
    }

    /** The site called this one. */
    public void heard(String site, Marks held) {
        update(site, peer -> peer.heard(held, clock.millis()));
    }

    /** The site answered a call. */
    public void answered(String site, Marks held) {
        update(site, peer -> peer.answered(held, clock.millis()));
    }

    public void failed(String site, String why, Duration retryIn) {
        update(site, peer -> peer.failed(why, clock.millis(), clock.millis() + retryIn.toMillis()));
    }

    public void described(String site, Duration clockAhead, String version) {
        update(site, peer -> peer.described(clockAhead.toMillis(), version));
    }

    /** What this process has learned of the site. */
    public Peer of(String site) {
        Peer peer = seen.get(site);
        return peer == null ? saved().getOrDefault(site, Peer.UNKNOWN) : peer;
    }

    /** The latest that any process of this site has learned of each other member, in order of rank. */
    public Map<Site, Peer> all() {
        Map<String, Peer> saved = saved();
        Map<Site, Peer> all = new LinkedHashMap<>();
        for (Site site : sites.others()) {
            Peer shared = saved.getOrDefault(site.name(), Peer.UNKNOWN);
            Peer own = seen.getOrDefault(site.name(), Peer.UNKNOWN);
            // A saved time in the future is from before the clock was put back.
            boolean sharedIsLater = shared.updatedAt() > own.updatedAt()
                    && shared.updatedAt() <= clock.millis() + Peer.SILENCE.toMillis();
            all.put(site, sharedIsLater || !seen.containsKey(site.name()) ? shared : own);
        }
        return all;
    }

    /** The highest-ranked site that answers, which may be this one. */
    public String master() {
        Instant now = clock.instant();
        return sites.all().stream()
                .map(Site::name)
                .filter(name -> name.equals(sites.self()) || of(name).answers(now))
                .findFirst()
                .orElse(sites.self());
    }

    /** Raised whenever this process learns something of a peer. */
    public Signal news() {
        return news;
    }

    public void save() {
        List<String> names = List.copyOf(unsaved);
        if (names.isEmpty()) {
            return;
        }
        names.forEach(unsaved::remove);
        database.update(handle ->
                names.stream().sorted().forEach(name -> handle.execute("""
                INSERT INTO peer (site, state) VALUES (?, ?) ON CONFLICT (site) DO UPDATE SET state = excluded.state""", name, Json.write(of(name)))));
    }

    private void update(String site, UnaryOperator<Peer> change) {
        Peer first = of(site);
        seen.compute(site, (name, peer) -> change.apply(peer == null ? first : peer));
        unsaved.add(site);
        news.raise();
    }

    private Map<String, Peer> saved() {
        return database.read(handle -> handle.select("SELECT site, state FROM peer")
                .map((row, context) -> Map.entry(row.getString(1), Json.read(row.getString(2), Peer.class)))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }
}
