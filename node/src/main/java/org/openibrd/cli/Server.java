package org.openibrd.cli;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.openibrd.config.Ports;
import org.openibrd.config.Settings;
import org.openibrd.jobs.Worker;
import org.openibrd.sites.SiteKey;
import org.openibrd.sync.Admissions;
import org.openibrd.sync.Federation;
import org.openibrd.sync.Responder;
import org.openibrd.sync.SoapRemote;
import org.openibrd.sync.SyncEndpoint;
import org.openibrd.sync.SyncServer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A site being served: its doors and its background work, started in order and stopped in reverse. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    private final Deque<AutoCloseable> running = new ArrayDeque<>();

    private Server() {}

    public static Server start(Node node) {
        Ports.requireFree(node.config, Settings.WEB_BIND, Settings.WEB_PORT);
        Ports.requireFree(node.config, Settings.SYNC_BIND, Settings.SYNC_PORT);
        Server server = new Server();
        try {
            server.startParts(node);
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private void startParts(Node node) {
        SiteKey key = SiteKey.load(node.config.home());
        Founding.announceAddress(node);

        Admissions admissions = new Admissions(node.ledger, node.sites, node.invitations, node.firstCopy, node.secret);
        Responder responder = new Responder(node.ledger, node.peers, node.firstCopy);
        running.push(new SyncServer(
                node.config, key, admissions, new SyncEndpoint(responder, admissions, node.sites, node.journal)));
        running.push(new Federation(
                node.ledger,
                node.sites,
                node.peers,
                node.firstCopy,
                site -> new SoapRemote(key, site.address(), site.pin())));

        running.push(Worker.startAlone(node.database, "sessions", () -> {
            node.signIns.expire();
            return Duration.ofMinutes(1);
        }));
        running.push(Doors.open(node));
    }

    @Override
    public void close() {
        while (!running.isEmpty()) {
            try {
                running.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the site did not stop cleanly", e);
            }
        }
    }
}
