package org.openibrd.soap;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.openibrd.db.JobLock;
import org.openibrd.jobs.Worker;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Link;
import org.openibrd.replication.Peers;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Site;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a {@link Link} to each other site, each on threads of its own, so that a dead peer delays no other. It follows the
 * list of sites as that changes. Of a site's processes, the one that holds the lock runs the links.
 */
public final class Federation implements AutoCloseable {
    /** How long a request for news stays open. */
    private static final Duration LISTEN = Duration.ofSeconds(10);

    /** Changes made by commands and by this site's other processes raise no signal here. */
    private static final Duration POLL = Duration.ofMillis(100);

    private static final Duration LOCK_RETRY = Duration.ofMillis(500);
    private static final Logger LOG = LoggerFactory.getLogger(Federation.class);

    /** All that a link is made from. When any of it changes the link is made anew, which also ends its back-off. */
    private record Terms(String site, String address, String pin, String nextPin, String ownPin, long hurries) {}

    private record Running(Terms terms, PeerClient line, Worker worker, Worker listener) {}

    private final Ledger ledger;
    private final Peers peers;
    private final FirstCopy firstCopy;
    private final PeerClientFactory clients;
    private final JobLock lock;
    private final Map<String, Running> links = new ConcurrentHashMap<>();
    private final Worker dispatcher;
    private final Worker scribe;
    private VersionVector dispatched = VersionVector.NONE;
    private String master = "";

    public Federation(Ledger ledger, Peers peers, FirstCopy firstCopy, PeerClientFactory clients, JobLock lock) {
        this.ledger = ledger;
        this.peers = peers;
        this.firstCopy = firstCopy;
        this.clients = clients;
        this.lock = lock;
        dispatcher = Worker.start("sync", this::dispatch);
        scribe = Worker.start("sync-status", () -> {
            peers.save();
            return POLL;
        });
    }

    @Override
    public void close() {
        dispatcher.close();
        scribe.close();
        List.copyOf(links.keySet()).forEach(this::stop);
        lock.release();
    }

    private Duration dispatch() {
        if (!lock.hold()) {
            List.copyOf(links.keySet()).forEach(this::stop);
            return LOCK_RETRY;
        }
        long seen = ledger.grown().count();
        follow(peers.unpaused());
        VersionVector versionVector = ledger.versionVector();
        String acting = peers.master();
        Running live = links.get(acting);
        if (live != null && !(versionVector.equals(dispatched) && acting.equals(master))) {
            live.worker().wake();
            live.listener().wake();
        }
        dispatched = versionVector;
        master = acting;
        ledger.grown().await(seen, POLL);
        return Duration.ZERO;
    }

    private void follow(Map<Site, Long> wanted) {
        Set<String> unwanted = new HashSet<>(links.keySet());
        String ownPin = clients.ownPin();
        wanted.forEach((site, hurries) -> {
            unwanted.remove(site.name());
            Terms terms = new Terms(site.name(), site.address(), site.pin(), site.nextPin(), ownPin, hurries);
            Running running = links.get(site.name());
            if (running == null || !running.terms().equals(terms)) {
                stop(site.name());
                start(site, terms, running != null && running.terms().hurries() != hurries);
            }
        });
        unwanted.forEach(this::stop);
    }

    private void start(Site site, Terms terms, boolean hurried) {
        PeerClient line = clients.dial(site);
        Link link = new Link(site.name(), line, ledger, peers, firstCopy, new Random());
        AtomicBoolean owed = new AtomicBoolean(hurried);
        Worker worker = Worker.start("sync-" + site.name(), () -> owed.getAndSet(false) ? level(line) : link.work());
        Worker listener = Worker.start("listen-" + site.name(), () -> link.listen(LISTEN) ? Duration.ZERO : Link.BEAT);
        links.put(site.name(), new Running(terms, line, worker, listener));
    }

    private Duration level(PeerClient line) {
        try {
            new SyncNow(line, ledger, peers, firstCopy).level();
        } catch (RefusedException e) {
            LOG.info("Sending to site {} now did not succeed: {}", line.peer(), e.getMessage());
        }
        return Duration.ZERO;
    }

    /** Does not wait: a thread may be storing a batch. */
    private void stop(String site) {
        Running running = links.remove(site);
        if (running != null) {
            running.worker().stop();
            running.listener().stop();
            running.line().close();
        }
    }
}
