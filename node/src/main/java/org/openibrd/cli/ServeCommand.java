package org.openibrd.cli;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.Callable;
import org.openibrd.app.Node;
import org.openibrd.app.Server;
import org.openibrd.app.SiteSetup;
import org.openibrd.config.Settings;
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
        Preload.start();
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

    private static void stop(Server server, Node node) {
        Logger log = LoggerFactory.getLogger(ServeCommand.class);
        log.info("Site {} is stopping", node.config.siteName());
        server.close();
        node.close();
        log.info("Site {} has stopped", node.config.siteName());
        Logging.close();
    }
}
