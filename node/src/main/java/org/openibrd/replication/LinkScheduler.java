package org.openibrd.replication;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.openibrd.db.JobLock;
import org.openibrd.jobs.Worker;
import org.openibrd.ledger.Ledger;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a {@link Link} to each other site, each on threads of its own, so that a dead peer delays no other. It follows the
 * list of sites as that changes. Of a site's processes, the one that holds the lock runs the links.
 *
 * <p>Only the dispatcher thread starts and stops links, until {@link #close} has ended that thread. A link that has been
 * stopped may still be storing a batch while its successor starts. That is harmless, since every step is safe to repeat.
 */
public final class LinkScheduler implements AutoCloseable {
    /** How long a request for new changes stays open. */
    private static final Duration LISTEN = Duration.ofSeconds(10);

    /** Looking costs no statement on PostgreSQL. On SQLite it is how the commits of commands are noticed. */
    private static final Duration POLL = Duration.ofMillis(100);

    private static final Duration LOCK_RETRY = Duration.ofMillis(500);

    /** Checking is a round trip, and two processes that both run links for so long do no harm. */
    private static final Duration LOCK_CHECK = Duration.ofSeconds(2);

    private static final Logger LOG = LoggerFactory.getLogger(LinkScheduler.class);

    /** All that a link is made from. When any of it changes the link is made anew, which also ends its back-off. */
    private record LinkSettings(
            String site, String address, String pin, String nextPin, String ownPin, long syncRequests) {}

    private record Running(LinkSettings settings, Connection connection, Worker worker, Worker listener) {}

    private final Ledger ledger;
    private final Peers peers;
    private final FirstCopy firstCopy;
    private final Function<Site, Connection> connect;
    private final OwnKey key;
    private final JobLock lock;
    private final Map<String, Running> links = new ConcurrentHashMap<>();
    private final Worker dispatcher;
    private final Worker statusSaver;
    private long checkLockAt = System.nanoTime();
    private volatile String master = "";

    public LinkScheduler(
            Ledger ledger,
            Peers peers,
            FirstCopy firstCopy,
            Function<Site, Connection> connect,
            OwnKey key,
            JobLock lock) {
        this.ledger = ledger;
        this.peers = peers;
        this.firstCopy = firstCopy;
        this.connect = connect;
        this.key = key;
        this.lock = lock;
        ledger.commits().onCommit(Ledger.LOG_TOPIC, this::wakeLinkToMaster);
        dispatcher = Worker.start("sync", this::dispatch).wokenBy(ledger.commits(), Sites.TYPE, Peers.ORDERS);
        statusSaver = Worker.start("sync-status", () -> {
            peers.saveNews();
            return POLL;
        });
    }

    @Override
    public void close() {
        dispatcher.close();
        statusSaver.close();
        List.copyOf(links.keySet()).forEach(this::stop);
        lock.release();
    }

    private Duration dispatch() {
        if (System.nanoTime() - checkLockAt >= 0) {
            if (!lock.hold()) {
                List.copyOf(links.keySet()).forEach(this::stop);
                return LOCK_RETRY;
            }
            checkLockAt = System.nanoTime() + LOCK_CHECK.toNanos();
        }
        follow(peers.unpaused());
        String acting = peers.master();
        if (!acting.equals(master)) {
            master = acting;
            wakeLinkToMaster();
        }
        return POLL;
    }

    private void wakeLinkToMaster() {
        Running toMaster = links.get(master);
        if (toMaster != null) {
            toMaster.worker().wake();
            toMaster.listener().wake();
        }
    }

    private void follow(Map<Site, Long> wanted) {
        Set<String> unwanted = new HashSet<>(links.keySet());
        String ownPin = key.current().pin();
        wanted.forEach((site, syncRequests) -> {
            unwanted.remove(site.name());
            LinkSettings settings =
                    new LinkSettings(site.name(), site.address(), site.pin(), site.nextPin(), ownPin, syncRequests);
            Running running = links.get(site.name());
            if (running == null || !running.settings().equals(settings)) {
                stop(site.name());
                start(site, settings, running != null && running.settings().syncRequests() != syncRequests);
            }
        });
        unwanted.forEach(this::stop);
    }

    private void start(Site site, LinkSettings settings, boolean syncRequested) {
        Connection connection = connect.apply(site);
        Exchange exchange = new Exchange(site.name(), connection, ledger, peers, firstCopy);
        Link link = new Link(
                exchange,
                new Random(),
                fetch -> Thread.ofPlatform()
                        .name("fetch-" + site.name())
                        .daemon()
                        .start(fetch));
        AtomicBoolean owed = new AtomicBoolean(syncRequested);
        Worker worker =
                Worker.start("sync-" + site.name(), () -> owed.getAndSet(false) ? syncNow(exchange) : link.work());
        Worker listener =
                Worker.start("listen-" + site.name(), () -> link.listen(LISTEN) ? Duration.ZERO : Link.HEARTBEAT);
        links.put(site.name(), new Running(settings, connection, worker, listener));
    }

    private static Duration syncNow(Exchange exchange) {
        try {
            new SyncNow(exchange).run();
        } catch (RefusedException e) {
            LOG.info("Sending to site {} now did not succeed: {}", exchange.peer(), e.getMessage());
        }
        return Duration.ZERO;
    }

    /** Does not wait: a thread may be storing a batch. */
    private void stop(String site) {
        Running running = links.remove(site);
        if (running != null) {
            running.worker().stop();
            running.listener().stop();
            running.connection().close();
        }
    }
}
