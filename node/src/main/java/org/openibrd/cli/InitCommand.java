package org.openibrd.cli;

import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.openibrd.app.Node;
import org.openibrd.app.SiteSetup;
import org.openibrd.app.SyncModule;
import org.openibrd.config.Network;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Invitation;
import org.openibrd.sites.Site;
import org.openibrd.text.RefusedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "init", description = "Make a site: found a federation, or join one.")
final class InitCommand implements Callable<Integer> {
    private final Shell shell;

    @Option(names = "--site", paramLabel = "NAME", required = true, description = "The site's name.")
    private String site = "";

    @Option(names = "--port", paramLabel = "P", description = "The port of the pages and the API. Default: 8406")
    private @Nullable String port;

    @Option(
            names = "--sync-port",
            paramLabel = "Q",
            description = "The port for other sites. Default: 1000 above --port")
    private @Nullable String syncPort;

    @Option(
            names = "--host",
            paramLabel = "H",
            description = "The name by which other sites call this one. Default: 127.0.0.1")
    private @Nullable String host;

    @Option(
            names = "--db",
            paramLabel = "JDBC_URL",
            description = "An empty PostgreSQL database. Default: SQLite in the home")
    private @Nullable String database;

    @Option(
            names = "--join",
            paramLabel = "TOKEN",
            description = "An invitation, from 'ibrd site invite' at a running site.")
    private @Nullable String token;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Any other setting of ibrd.conf.")
    private Map<String, String> more = new HashMap<>();

    @Option(names = "--keep-secrets", description = "Write the passwords that the environment gives into ibrd.conf.")
    private boolean keepSecrets;

    InitCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        SiteSetup setup = new SiteSetup(shell.home(), settings(), shell.environment(), InstantSource.system());
        if (token == null) {
            found(shell, setup);
        } else if (isStillCopying()) {
            shell.err().println("Site " + site + " has joined already. Its copy goes on, with its earlier settings.");
            copy(SyncModule::resumeCopy);
        } else {
            Site inviter = setup.join(Invitation.parse(token));
            shell.err().println("Site " + site + " has joined through " + inviter.name() + ".");
            copy((sync, progress) -> sync.copyFrom(inviter, progress));
        }
        shell.err().println("Start it with: ibrd serve --home " + shell.home().root());
        return Main.DONE;
    }

    static void found(Shell shell, SiteSetup setup) throws IOException {
        String password = setup.found();
        shell.err()
                .println("Site " + setup.config().siteName() + " is founded in "
                        + shell.home().root() + ". Sign in at "
                        + setup.config().webUrl() + " as " + SiteSetup.FIRST_ADMINISTRATOR
                        + ", with this password, which is shown only now:");
        shell.out().println(password);
        shell.out().flush();
    }

    private boolean isStillCopying() {
        if (!shell.home().holdsSite() || !shell.config().siteName().equals(site)) {
            return false;
        }
        try (Database database = Database.open(shell.config())) {
            return !new FirstCopy(database).isComplete();
        }
    }

    private void copy(BiConsumer<SyncModule, Runnable> copying) {
        try (Node node = shell.open()) {
            AtomicLong shown = new AtomicLong(System.nanoTime());
            Runnable progress = () -> {
                if (System.nanoTime() - shown.get() > Duration.ofSeconds(2).toNanos()) {
                    shown.set(System.nanoTime());
                    node.firstCopy
                            .progress(node.ledger)
                            .ifPresent(copy -> shell.err()
                                    .println("Copied " + copy.held() + " of " + copy.total() + " changes..."));
                }
            };
            copying.accept(new SyncModule(node), progress);
            shell.err()
                    .println("It holds the whole registry: "
                            + node.ledger.versionVector().ahead(VersionVector.NONE) + " changes.");
        } catch (RefusedException e) {
            shell.err().println("The copy was interrupted, and goes on when the site runs: " + e.getMessage());
        }
    }

    private Map<Setting<?>, String> settings() {
        Map<Setting<?>, String> settings = whereabouts(port, syncPort, host, database);
        settings.put(Settings.SITE_NAME, site);
        if (port != null && port.matches("\\d{1,5}")) {
            int web = Integer.parseInt(port);
            settings.putIfAbsent(Settings.SYNC_PORT, Integer.toString(web > 64_535 ? web - 1000 : web + 1000));
        }
        more.forEach((name, value) -> settings.put(Settings.named(name), value.strip()));
        if (keepSecrets) {
            settings.putAll(secrets(shell.environment()));
        }
        return settings;
    }

    /** The secret settings that the environment gives. */
    static Map<Setting<?>, String> secrets(Map<String, String> environment) {
        Map<Setting<?>, String> secrets = new HashMap<>();
        for (Setting<?> secret : Settings.SECRETS) {
            Optional.ofNullable(environment.get(secret.environmentName()))
                    .ifPresent(value -> secrets.put(secret, value));
        }
        return secrets;
    }

    /** The settings for the options that say where a site and its data are. */
    static Map<Setting<?>, String> whereabouts(
            @Nullable String port, @Nullable String syncPort, @Nullable String host, @Nullable String database) {
        Map<Setting<?>, String> settings = new HashMap<>();
        if (port != null) {
            settings.put(Settings.WEB_PORT, port);
        }
        if (syncPort != null) {
            settings.put(Settings.SYNC_PORT, syncPort);
        }
        if (host != null) {
            settings.put(Settings.SYNC_HOST, host);
            // Naming a host asks for other machines to call. Mutual TLS guards that port; the pages stay on loopback.
            settings.put(Settings.SYNC_BIND, Network.isLoopback(host) ? host : "0.0.0.0");
        }
        if (database != null) {
            settings.put(Settings.DB_URL, database);
        }
        return settings;
    }
}
