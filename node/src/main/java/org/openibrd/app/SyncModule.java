package org.openibrd.app;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.journal.JournalReader;
import org.openibrd.ledger.Quarantine;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.SnapshotLoader;
import org.openibrd.replication.BulkCopy;
import org.openibrd.replication.Connection;
import org.openibrd.replication.Exchange;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.LinkScheduler;
import org.openibrd.replication.LocalStore;
import org.openibrd.replication.Responder;
import org.openibrd.replication.Store;
import org.openibrd.replication.SyncAll;
import org.openibrd.replication.SyncNow;
import org.openibrd.replication.Verifications;
import org.openibrd.replication.Verifier;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;
import org.openibrd.soap.Admissions;
import org.openibrd.soap.PeerClientFactory;
import org.openibrd.soap.SyncEndpoint;
import org.openibrd.soap.SyncServer;
import org.openibrd.text.Banner;
import org.openibrd.text.Formats;
import org.openibrd.text.RefusedException;
import org.openibrd.web.sync.SecretPages;
import org.openibrd.web.sync.SitePages;
import org.openibrd.web.sync.SoapLogPages;
import org.openibrd.web.sync.SyncCheckPages;
import org.openibrd.web.sync.SyncQueuePages;

/** The sync port, the links to other sites, verifying, and their pages. */
public final class SyncModule implements AppModule {
    private static final Duration KEY_CHECK = Duration.ofSeconds(1);
    private static final Duration PACKED_PARTS_CHECK = Duration.ofSeconds(1);

    final Node node;
    public final OwnKey key;
    private final PeerClientFactory clients;
    private final Repairs repairs;
    private final Store store;
    private final Verifications verifications;

    public SyncModule(Node node) {
        this.node = node;
        key = new OwnKey(node.config, node.database, node.sites, node.secret, node.clock);
        clients = new PeerClientFactory(key, node.peers, node.membership, node.journal);
        repairs = new Repairs(node.ledger, node.database);
        store = new LocalStore(node.ledger, repairs);
        verifications = new Verifications(node.database);
    }

    @Override
    public List<Route> pages() {
        Quarantine quarantine = new Quarantine(node.ledger, node.database);
        return Stream.of(
                        new SyncQueuePages(
                                        node.ledger,
                                        node.sites,
                                        node.peers,
                                        node.firstCopy,
                                        quarantine,
                                        verifications,
                                        node.journal)
                                .routes(),
                        new SitePages(node.ledger, node.sites, node.peers, node.invitations, key, node.rotations)
                                .routes(),
                        new SecretPages(node.sites, node.rotations).routes(),
                        new SyncCheckPages(verifications, quarantine, repairs).routes(),
                        new SoapLogPages(new JournalReader(node.database), node.sites).routes())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Banner> banners(Actor actor) {
        return node.firstCopy.progress(node.ledger).filter(progress -> actor instanceof Actor.User).stream()
                .map(progress -> Banner.warning("This site is still copying the registry")
                        .saying("It holds " + Formats.number(progress.held()) + " of "
                                + Formats.number(progress.total())
                                + " changes. Use another site for look-ups until the copy is done."))
                .toList();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        SiteSetup.announceAddress(node);
        Admissions admissions = new Admissions(
                node.ledger,
                node.sites,
                node.membership,
                node.invitations,
                node.firstCopy,
                node.secret,
                node.rotations);
        Responder responder = new Responder(node.ledger, node.peers, node.firstCopy);
        running.accept(new SyncServer(
                node.config,
                key,
                admissions,
                new SyncEndpoint(responder, store, admissions, node.sites, node.peers, node.journal)));
        running.accept(Worker.start("packed-parts", () -> {
            responder.dropOldParts();
            return PACKED_PARTS_CHECK;
        }));
        running.accept(new LinkScheduler(
                node.ledger, node.peers, node.firstCopy, clients::connect, key, node.database.lock("sync")));
        running.accept(Worker.startAlone(node.database, "verify", verifier()::runIfDue));
        // An upgrade may have fixed whatever kept a change from being merged.
        running.accept(Worker.start("quarantine", () -> {
            repairs.retryQuarantined();
            return Duration.ofDays(1);
        }));
        running.accept(Worker.startAlone(node.database, "key-roll", () -> {
                    key.finishRoll(
                            () -> FederationStatus.of(node.ledger, node.peers).peersWithPendingChanges());
                    return node.sites
                                    .named(node.sites.self())
                                    .filter(Site::isRollingKey)
                                    .isPresent()
                            ? KEY_CHECK
                            : Duration.ofMinutes(1);
                })
                .wokenBy(node.database.commits(), Sites.TYPE));
        // In every process, since each may have a home of its own to keep the secret in.
        running.accept(Worker.start("secret", () -> {
            node.rotations.share();
            node.proofKeys.announceLateProofs();
            return KEY_CHECK;
        }));
    }

    public Verifier verifier() {
        return new Verifier(node.ledger, store, node.peers, node.firstCopy, clients::connect, verifications);
    }

    public List<SyncAll.Result> syncAll() {
        return new SyncAll(node.ledger, node.peers, site -> call(site, exchange -> new SyncNow(exchange).run())).run();
    }

    /** Makes this site's first copy. */
    public void copyFrom(Site inviter, Runnable afterBatch) {
        try (ExecutorService fetcher = Executors.newSingleThreadExecutor(
                Thread.ofPlatform().name("copy").factory())) {
            call(inviter, exchange -> new BulkCopy(exchange, fetcher).run(afterBatch));
        }
    }

    /** Goes on with an interrupted first copy: from the site that it was coming from, or else from any that answers. */
    public void resumeCopy(Runnable afterBatch) {
        String source = new SnapshotLoader(node.ledger)
                .progress()
                .map(SnapshotLoader.Progress::source)
                .orElse("");
        List<Site> members = node.sites.others().stream()
                .sorted(Comparator.comparing(site -> !site.name().equals(source)))
                .toList();
        for (Site member : members) {
            try {
                copyFrom(member, afterBatch);
                return;
            } catch (RefusedException e) {
                if (member.equals(members.getLast())) {
                    throw e;
                }
            }
        }
    }

    private void call(Site site, Consumer<Exchange> work) {
        try (Connection connection = clients.connect(site)) {
            work.accept(new Exchange(site.name(), connection, node.ledger, node.peers, node.firstCopy));
        } finally {
            node.peers.save();
        }
    }
}
