package org.openibrd.replication;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.openibrd.db.Database;
import org.openibrd.jobs.Signal;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;

/**
 * How far each other site has got, and whether it is there. Each process keeps what it learns in memory, shares it with
 * {@link #save}, and takes in what the site's other processes and commands have saved. Nothing depends on it being kept:
 * peers say again what they hold.
 *
 * <p>Any threads may use it at once. Each {@link Peer} is immutable and is replaced atomically, so no update is lost and
 * none is seen half made. A read sees every finished update of this process, and all that other processes have saved.
 * There is no snapshot across peers. Saves take turns under an advisory lock, and each merges with the stored row. An
 * update that comes during a save is written by the next.
 */
public final class Peers {
    private final Database database;
    private final Sites sites;
    private final InstantSource clock;

    /** The latest that is known of each site. */
    private final Map<String, Peer> seen = new ConcurrentHashMap<>();

    /** Each row as last read or written. A row is taken in once, so it cannot outweigh what is learned after it. */
    private final Map<String, String> rows = new ConcurrentHashMap<>();

    /** The sites of which this process has learned something since its last save. */
    private final Set<String> unsaved = ConcurrentHashMap.newKeySet();

    private final Signal updates = new Signal();

    public Peers(Database database, Sites sites, InstantSource clock) {
        this.database = database;
        this.sites = sites;
        this.clock = clock;
    }

    /** The site called this one. */
    public void heard(String site, VersionVector held) {
        update(site, peer -> peer.heard(held, clock.millis()));
    }

    /** The site answered a call. */
    public void answered(String site, VersionVector held) {
        update(site, peer -> peer.answered(held, clock.millis()));
    }

    public void failed(String site, String why, Duration retryIn) {
        update(site, peer -> peer.failed(why, clock.millis(), clock.millis() + retryIn.toMillis()));
    }

    public void described(String site, Duration clockAhead, String version) {
        update(site, peer -> peer.described(clockAhead.toMillis(), version));
    }

    /** The site announced its own program, and passed on what other members have announced. */
    public void announced(String site, Announcement program, List<Remote.Member> relayed) {
        long now = clock.millis();
        update(site, peer -> peer.announced(program, now));
        for (Remote.Member member : relayed) {
            long at = now - member.age().toMillis();
            Predicate<Peer> outdated = peer -> peer.isOutdatedBy(member.program(), at, now);
            if (outdated.test(seen.getOrDefault(member.site(), Peer.UNKNOWN)) && isPeer(member.site())) {
                update(member.site(), peer -> outdated.test(peer) ? peer.announced(member.program(), at) : peer);
            }
        }
    }

    /** What the other members have announced, for passing on. */
    List<Remote.Member> announcements() {
        long now = clock.millis();
        return all().entrySet().stream()
                .filter(other -> !other.getValue().program().version().isEmpty())
                .map(other -> new Remote.Member(
                        other.getKey().name(),
                        other.getValue().program(),
                        Duration.ofMillis(Math.abs(now - other.getValue().announcedAt()))))
                .toList();
    }

    /** True if the peer's latest known announcement names the feature. False for a peer of which nothing is known. */
    public boolean has(String site, Feature feature) {
        return of(site).program().has(feature);
    }

    /** The members that are not known to have the feature, in order of rank. Those that are away or paused count too. */
    public List<String> lacking(Feature feature) {
        return all().entrySet().stream()
                .filter(other -> !other.getValue().program().has(feature))
                .map(other -> other.getKey().name())
                .toList();
    }

    /** The latest that any process of this site has learned of the other. */
    public Peer of(String site) {
        return takeIn().getOrDefault(site, Peer.UNKNOWN);
    }

    /** The same for each other member, in order of rank. */
    public Map<Site, Peer> all() {
        Map<String, Peer> known = takeIn();
        Map<Site, Peer> all = new LinkedHashMap<>();
        sites.others().forEach(site -> all.put(site, known.getOrDefault(site.name(), Peer.UNKNOWN)));
        return all;
    }

    /** The highest-ranked site that answers and is not paused, which may be this one. */
    public String master() {
        Instant now = clock.instant();
        return sites.all().stream()
                .map(Site::name)
                .filter(name -> name.equals(sites.self()) || (of(name).answers(now) && !isPaused(name)))
                .findFirst()
                .orElse(sites.self());
    }

    /** Stops every call to and from the site, or lets them go on. It lasts through a restart. */
    public void pause(String site, boolean paused) {
        sites.requirePeer(site);
        database.update(handle -> handle.execute("""
                INSERT INTO peer_order (site, paused, hurries) VALUES (?, ?, 0)
                ON CONFLICT (site) DO UPDATE SET paused = excluded.paused""", site, paused ? 1 : 0));
    }

    public boolean isPaused(String site) {
        return !database.pointRead(
                        "SELECT site FROM peer_order WHERE site = ? AND paused = 1", row -> row.getString(1), site)
                .isEmpty();
    }

    /** Asks the process that runs the links to call the site now, and to exchange all that either lacks. */
    public void requestSync(String site) {
        sites.requirePeer(site);
        if (isPaused(site)) {
            throw RefusedException.invalid("Sync with " + site + " is paused. Resume it first.");
        }
        database.update(handle -> handle.execute("""
                INSERT INTO peer_order (site, paused, hurries) VALUES (?, 0, 1)
                ON CONFLICT (site) DO UPDATE SET hurries = peer_order.hurries + 1""", site));
    }

    /** For each site whose link may run, how many times a sync has been requested. */
    public Map<Site, Long> unpaused() {
        Map<Site, Long> unpaused = new LinkedHashMap<>();
        Map<String, Site> others = sites.others().stream().collect(Collectors.toMap(Site::name, site -> site));
        database.pointRead(
                        "SELECT list.value, coalesce(o.hurries, 0) FROM "
                                + database.dialect().list()
                                + " LEFT JOIN peer_order o ON o.site = list.value WHERE coalesce(o.paused, 0) = 0",
                        row -> Map.entry(row.getString(1), row.getLong(2)),
                        Json.write(others.keySet()))
                .forEach(order -> unpaused.put(requireNonNull(others.get(order.getKey())), order.getValue()));
        return unpaused;
    }

    /** Raised whenever this process learns something of a peer. */
    public Signal updates() {
        return updates;
    }

    public void save() {
        List<String> names = List.copyOf(unsaved);
        if (names.isEmpty()) {
            return;
        }
        names.forEach(unsaved::remove);
        database.update(handle -> {
            database.advisoryLock(handle, "peers");
            Map<String, Peer> known = takeIn();
            for (String name : names) {
                String row = Json.write(known.getOrDefault(name, Peer.UNKNOWN));
                handle.execute(
                        "INSERT INTO peer (site, state) VALUES (?, ?) ON CONFLICT (site) DO UPDATE SET state = excluded.state",
                        name,
                        row);
                rows.put(name, row);
            }
        });
    }

    private boolean isPeer(String site) {
        return !site.equals(sites.self()) && sites.named(site).isPresent();
    }

    private void update(String site, UnaryOperator<Peer> change) {
        Peer first = seen.containsKey(site) ? Peer.UNKNOWN : of(site);
        seen.compute(site, (name, peer) -> change.apply(peer == null ? first : peer));
        unsaved.add(site);
        updates.raise();
    }

    private Map<String, Peer> takeIn() {
        database.pointRead("SELECT site, state FROM peer", row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(row -> {
                    if (!row.getValue().equals(rows.get(row.getKey()))) {
                        Peer shared = Json.read(row.getValue(), Peer.class);
                        seen.merge(row.getKey(), shared, (own, other) -> own.with(other, clock.millis()));
                        rows.put(row.getKey(), row.getValue());
                    }
                });
        return seen;
    }
}
