package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.openibrd.db.Cached;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.jobs.Signal;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;
import org.openibrd.text.RefusedException;

/**
 * How far each other site has got, whether it is there, and what an operator has ordered for it. Reads come from memory.
 * Any threads may use it at once. {@link KnownPeers} says how a site's processes share what they learn.
 */
public final class Peers {
    static final String ORDERS = "peer_order";

    private record Order(boolean paused, long syncRequests) {
        static final Order NONE = new Order(false, 0);
    }

    /** A digest, and all that it was made from. */
    private record Digested(VersionVector versionVector, List<Site> others, long programChanges, String digest) {}

    private final Database database;
    private final Sites sites;
    private final InstantSource clock;
    private final KnownPeers known;
    private final Cached<Map<String, Order>> orders;
    private final Signal updates = new Signal();
    private volatile Digested digested = new Digested(VersionVector.NONE, List.of(), -1, "");

    public Peers(Database database, Sites sites, InstantSource clock) {
        this.database = database;
        this.sites = sites;
        this.clock = clock;
        known = new KnownPeers(database, clock);
        orders = new Cached<>(database.commits(), this::readOrders, ORDERS);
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
            if (outdated.test(of(member.site())) && isPeer(member.site())) {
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

    /** This site's {@link StatusDigest}. It is made again only when something in it has changed. */
    String digest(VersionVector mine) {
        long programChanges = known.programChanges();
        List<Site> others = sites.others();
        Digested last = digested;
        if (last.programChanges() != programChanges
                || !last.versionVector().equals(mine)
                || !last.others().equals(others)) {
            Map<String, Announcement> programs = new HashMap<>(Map.of(sites.self(), Announcement.OWN));
            announcements().forEach(member -> programs.put(member.site(), member.program()));
            last = new Digested(mine, others, programChanges, StatusDigest.of(mine, programs));
            digested = last;
        }
        return last.digest();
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
        return known.of(site);
    }

    /** The same for each other member, in order of rank. */
    public Map<Site, Peer> all() {
        Map<Site, Peer> all = new LinkedHashMap<>();
        sites.others().forEach(site -> all.put(site, of(site.name())));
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
        order("""
                INSERT INTO peer_order (site, paused, hurries) VALUES (?, ?, 0)
                ON CONFLICT (site) DO UPDATE SET paused = excluded.paused""", site, paused ? 1 : 0);
    }

    public boolean isPaused(String site) {
        return orders.get().getOrDefault(site, Order.NONE).paused();
    }

    /** Asks the process that runs the links to call the site now, and to exchange all that either lacks. */
    public void requestSync(String site) {
        sites.requirePeer(site);
        if (isPaused(site)) {
            throw RefusedException.invalid("Sync with " + site + " is paused. Resume it first.");
        }
        order("""
                INSERT INTO peer_order (site, paused, hurries) VALUES (?, 0, 1)
                ON CONFLICT (site) DO UPDATE SET hurries = peer_order.hurries + 1""", site);
    }

    /** For each site whose link may run, how many times a sync has been requested. */
    public Map<Site, Long> unpaused() {
        Map<Site, Long> unpaused = new LinkedHashMap<>();
        Map<String, Order> given = orders.get();
        for (Site site : sites.others()) {
            Order order = given.getOrDefault(site.name(), Order.NONE);
            if (!order.paused()) {
                unpaused.put(site, order.syncRequests());
            }
        }
        return unpaused;
    }

    /** Raised whenever this process learns something of a peer. */
    public Signal updates() {
        return updates;
    }

    /** Shares all that this process has learned with the site's other processes. */
    public void save() {
        known.save();
    }

    /** As {@link #save}, but only every few seconds while peers merely go on answering. */
    void saveNews() {
        known.saveNews();
    }

    private boolean isPeer(String site) {
        return !site.equals(sites.self()) && sites.named(site).isPresent();
    }

    private void update(String site, UnaryOperator<Peer> change) {
        known.update(site, change);
        updates.raise();
    }

    private void order(String sql, Object... arguments) {
        database.update(handle -> {
            handle.execute(sql, arguments);
            Commits.note(handle, ORDERS);
        });
    }

    private Map<String, Order> readOrders() {
        return database
                .pointRead(
                        "SELECT site, paused, hurries FROM peer_order",
                        row -> Map.entry(row.getString(1), new Order(row.getInt(2) == 1, row.getLong(3))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
