package org.openibrd.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.security.GeneralSecurityException;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.openibrd.app.Node;
import org.openibrd.app.Server;
import org.openibrd.app.SiteSetup;
import org.openibrd.config.Settings;
import org.openibrd.text.Json;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;

@Command(name = "serve", description = "Run the site in the foreground. An empty home is first given a new site.")
final class ServeCommand implements Callable<Integer> {
    private final Shell shell;

    ServeCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Thread.ofPlatform().name("preload").daemon().start(ServeCommand::preload);
        if (shell.home().isEmpty()) {
            String name = shell.environment()
                    .getOrDefault(Settings.SITE_NAME.environmentName(), Settings.SITE_NAME.fallback());
            InitCommand.found(
                    shell,
                    new SiteSetup(
                            shell.home(),
                            Map.of(Settings.SITE_NAME, name),
                            shell.environment(),
                            InstantSource.system()));
        }
        Node node = shell.open();
        Logging.alsoToFiles(shell.home());
        Server server = Server.start(node);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, node), "shutdown"));
        shell.err()
                .println("Site " + node.config.siteName() + " is at " + node.config.webUrl() + " and syncs at "
                        + node.config.syncUrl());
        Thread.currentThread().join();
        return Main.DONE;
    }

    /** Sets up, on another core, what the ports will need once the database is open. Jetty asks for the MBean server. */
    private static void preload() {
        ManagementFactory.getPlatformMBeanServer();
        try {
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(new KeyManager[0], new TrustManager[0], null);
            tls.getSupportedSSLParameters();
        } catch (GeneralSecurityException e) {
            // The sync port meets the same fault, and reports it.
        }
        Json.write(Map.of());
    }

    private static void stop(Server server, Node node) {
        Logger log = LoggerFactory.getLogger(ServeCommand.class);
        log.info("Site {} is stopping", node.config.siteName());
        server.close();
        node.close();
        log.info("Site {} has stopped", node.config.siteName());
        Logging.close();
    }
}
