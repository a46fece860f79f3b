package org.openibrd.cli;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openibrd.accounts.Actor;
import org.openibrd.http.Banner;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.journal.JournalReader;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.SetAsides;
import org.openibrd.sites.Overview;
import org.openibrd.sites.OwnKey;
import org.openibrd.sites.Site;
import org.openibrd.sites.Verifications;
import org.openibrd.sync.Admissions;
import org.openibrd.sync.Dialler;
import org.openibrd.sync.Federation;
import org.openibrd.sync.Leveller;
import org.openibrd.sync.Line;
import org.openibrd.sync.OwnStore;
import org.openibrd.sync.Responder;
import org.openibrd.sync.Store;
import org.openibrd.sync.SyncEndpoint;
import org.openibrd.sync.SyncServer;
import org.openibrd.sync.Verifier;
import org.openibrd.web.Formats;
import org.openibrd.web.sync.SitePages;
import org.openibrd.web.sync.SoapLogPages;
import org.openibrd.web.sync.SyncCheckPages;
import org.openibrd.web.sync.SyncQueuePages;

/** The sync port, the links to other sites, verifying, and their pages. */
final class SyncArea implements Area {
    private static final Duration KEY_CHECK = Duration.ofSeconds(1);

    final Node node;
    final OwnKey key;
    private final Dialler dialler;
    private final Repairs repairs;
    private final Store store;
    private final Verifications verifications;

    SyncArea(Node node) {
        this.node = node;
        key = new OwnKey(node.config, node.database, node.sites, node.secret, node.clock);
        dialler = new Dialler(key, node.peers, node.journal);
        repairs = new Repairs(node.ledger, node.database);
        store = new OwnStore(node.ledger, repairs);
        verifications = new Verifications(node.database);
    }

    static List<Object> commands(Shell shell) {
        return List.of(new SiteCommand(shell), new SyncCommand(shell));
    }

    @Override
    public List<Route> pages() {
        return Stream.of(
                        new SyncQueuePages(node.ledger, node.sites, node.peers, node.firstCopy, node.journal).routes(),
                        new SitePages(node.ledger, node.sites, node.peers, node.invitations, key, node.journal)
                                .routes(),
                        new SyncCheckPages(verifications, new SetAsides(node.ledger, node.database), repairs).routes(),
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
        Founding.announceAddress(node);
        Admissions admissions = new Admissions(node.ledger, node.sites, node.invitations, node.firstCopy, node.secret);
        Responder responder = new Responder(node.ledger, node.peers, node.firstCopy);
        running.accept(new SyncServer(
                node.config,
                key,
                admissions,
                new SyncEndpoint(responder, store, admissions, node.sites, node.peers, node.journal)));
        running.accept(new Federation(node.ledger, node.peers, node.firstCopy, dialler, node.database.lock("sync")));
        running.accept(Worker.startAlone(node.database, "verify", verifier()::runIfDue));
        // An upgrade may have cured whatever kept a change from being merged.
        running.accept(Worker.start("set-aside", () -> {
            repairs.retrySetAside();
            return Duration.ofDays(1);
        }));
        running.accept(Worker.startAlone(node.database, "key-roll", () -> {
            key.finishRoll(this::overview);
            return KEY_CHECK;
        }));
    }

    Overview overview() {
        return Overview.of(node.ledger, node.peers);
    }

    Verifier verifier() {
        return new Verifier(node.ledger, store, node.peers, node.firstCopy, dialler, verifications);
    }

    void levelWith(Site site) {
        try (Line line = dialler.dial(site)) {
            new Leveller(line, node.ledger, node.peers, node.firstCopy).level();
        } finally {
            node.peers.save();
        }
    }
}
