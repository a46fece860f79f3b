package org.openibrd.sync;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.openibrd.jobs.Worker;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Marks;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Peers;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;

/**
 * Runs a {@link Link} to each other site, each on threads of its own, so that a dead peer delays no other. It follows the
 * list of sites as that changes.
 */
public final class Federation implements AutoCloseable {
    /** How long a request for news stays open. */
    private static final Duration LISTEN = Duration.ofSeconds(10);

    /** Changes made by commands and by this site's other processes raise no signal here. */
    private static final Duration POLL = Duration.ofMillis(100);

    private record Running(Site site, Worker worker, Worker listener) {}

    private final Ledger ledger;
    private final Sites sites;
    private final Peers peers;
    private final FirstCopy firstCopy;
    private final Function<Site, Remote> connect;
    private final Map<String, Running> links = new ConcurrentHashMap<>();
    private final Worker dispatcher;
    private final Worker scribe;
    private Marks dispatched = Marks.NONE;
    private String master = "";

    public Federation(Ledger ledger, Sites sites, Peers peers, FirstCopy firstCopy, Function<Site, Remote> connect) {
        this.ledger = ledger;
        this.sites = sites;
        this.peers = peers;
        this.firstCopy = firstCopy;
        this.connect = connect;
        dispatcher = Worker.start("sync", this::dispatch);
        scribe = Worker.start("sync-status", () -> {
            peers.save();
            return POLL;
        });
    }

    @Override
    public void close() {
        dispatcher.close();
        links.values().forEach(Federation::stop);
        scribe.close();
    }

    private Duration dispatch() {
        long seen = ledger.grown().count();
        List<Site> others = sites.others();
        links.values()
                .removeIf(running -> others.stream().noneMatch(site -> isSame(site, running.site())) && stop(running));
        others.forEach(site -> links.computeIfAbsent(site.name(), name -> start(site)));

        Marks marks = ledger.marks();
        String acting = peers.master();
        Running live = links.get(acting);
        if (live != null && !(marks.equals(dispatched) && acting.equals(master))) {
            live.worker().wake();
            live.listener().wake();
        }
        dispatched = marks;
        master = acting;
        ledger.grown().await(seen, POLL);
        return Duration.ZERO;
    }

    private Running start(Site site) {
        Link link = new Link(site.name(), connect.apply(site), ledger, peers, firstCopy, new Random());
        return new Running(
                site,
                Worker.start("sync-" + site.name(), link::work),
                Worker.start("listen-" + site.name(), () -> link.listen(LISTEN) ? Duration.ZERO : Link.BEAT));
    }

    private static boolean isSame(Site one, Site other) {
        return one.name().equals(other.name())
                && one.address().equals(other.address())
                && one.pin().equals(other.pin());
    }

    /** Does not wait: a thread may be in a long call to a dead peer. */
    private static boolean stop(Running running) {
        running.worker().stop();
        running.listener().stop();
        return true;
    }
}
