package org.openibrd.app;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.openibrd.config.Ports;
import org.openibrd.config.PrivateFiles;
import org.openibrd.config.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running site: its handlers and its background work, started in order and stopped in reverse. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    private final Deque<AutoCloseable> running = new ArrayDeque<>();

    private Server() {}

    public static Server start(Node node) {
        Ports.requireFree(node.config, Settings.WEB_BIND, Settings.WEB_PORT);
        Ports.requireFree(node.config, Settings.SYNC_BIND, Settings.SYNC_PORT);
        PrivateFiles.tighten(node.config);
        Server server = new Server();
        try {
            List<AppModule> modules = Modules.of(node);
            modules.forEach(module -> module.start(server.running::push));
            server.running.push(Routes.open(node, modules));
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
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
