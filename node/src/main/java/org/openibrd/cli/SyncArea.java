package org.openibrd.cli;

import java.util.List;
import java.util.function.Consumer;
import org.openibrd.http.Route;
import org.openibrd.sites.SiteKey;
import org.openibrd.sync.Admissions;
import org.openibrd.sync.Federation;
import org.openibrd.sync.Responder;
import org.openibrd.sync.SoapRemote;
import org.openibrd.sync.SyncEndpoint;
import org.openibrd.sync.SyncServer;
import org.openibrd.web.sync.SyncQueuePages;

/** The sync port, the links to other sites, and their pages. */
final class SyncArea implements Area {
    final Node node;

    SyncArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of(new SiteCommand(shell), new SyncCommand(shell));
    }

    @Override
    public List<Route> pages() {
        return new SyncQueuePages(node.ledger, node.peers).routes();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        SiteKey key = SiteKey.load(node.config.home());
        Founding.announceAddress(node);
        Admissions admissions = new Admissions(node.ledger, node.sites, node.invitations, node.firstCopy, node.secret);
        Responder responder = new Responder(node.ledger, node.peers, node.firstCopy);
        running.accept(new SyncServer(
                node.config, key, admissions, new SyncEndpoint(responder, admissions, node.sites, node.journal)));
        running.accept(new Federation(
                node.ledger,
                node.sites,
                node.peers,
                node.firstCopy,
                site -> new SoapRemote(key, site.address(), site.pin())));
    }
}
