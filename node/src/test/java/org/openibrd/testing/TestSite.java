package org.openibrd.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.app.Node;
import org.openibrd.app.Server;
import org.openibrd.app.SiteSetup;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.sites.Invitation;
import org.openibrd.sites.Invitations;

/** A real site in this process: its own home, database and loopback ports. It is served only if a test asks. */
public final class TestSite implements AutoCloseable {
    public static final Actor OPERATOR = new Actor.CommandLine();

    public final Home home;
    public final TestClock clock = new TestClock();
    public Node node;
    public String adminPassword;
    private Server server;

    private TestSite(Path folder) {
        home = new Home(folder);
    }

    public static TestSite found(Path parent, String name, Dialect dialect) throws IOException {
        return found(parent, name, dialect, Map.of());
    }

    public static TestSite found(Path parent, String name, Dialect dialect, Map<Setting<?>, String> settings)
            throws IOException {
        TestSite site = new TestSite(parent.resolve(name));
        site.adminPassword = site.setup(name, dialect, settings).found();
        return site.open();
    }

    /** A new site that joins through this one, which must be served. It is served, and has its whole copy. */
    public TestSite invite(String name, Dialect dialect) throws IOException {
        return invite(name, dialect, Map.of());
    }

    public TestSite invite(String name, Dialect dialect, Map<Setting<?>, String> settings) throws IOException {
        return join(home.root().getParent(), name, dialect, settings, node.invitations.issue(Invitations.USUAL_LIFE));
    }

    /** A new site that joins by any site's invitation. It is served, and has its whole copy. */
    public static TestSite join(
            Path parent, String name, Dialect dialect, Map<Setting<?>, String> settings, Invitation invitation)
            throws IOException {
        TestSite site = new TestSite(parent.resolve(name));
        site.setup(name, dialect, settings).join(invitation);
        site.open().serve();
        Waits.eventually(() -> assertThat(site.node.firstCopy.isComplete()).isTrue());
        return site;
    }

    /** Opens a home that is already there, such as one that an earlier release made. */
    public static TestSite at(Path home) {
        return new TestSite(home).open();
    }

    /** Opens the site again after {@link #close}. */
    public TestSite open() {
        node = Node.open(Config.load(home, Map.of()), clock);
        return this;
    }

    public TestSite serve() {
        server = Server.start(node);
        return this;
    }

    public void stopServing() {
        if (server != null) {
            server.close();
            server = null;
        }
    }

    public String url(String path) {
        return node.config.webUrl() + path;
    }

    /** Adds an account, and returns its password. */
    public String addUser(String name, Role role, Integer... countries) {
        return node.accounts.add(OPERATOR, name, role, Set.of(countries), name + "@example.org");
    }

    /** The actor for an account, which is added if need be. */
    public Actor user(String name, Role role, Integer... countries) {
        if (node.accounts.named(name).isEmpty()) {
            addUser(name, role, countries);
        }
        return new Actor.User(node.accounts.require(name), "127.0.0.1");
    }

    /** An API token for an account, which is added if need be. */
    public String token(String name, Role role, Integer... countries) {
        return node.tokens.issue(OPERATOR, user(name, role, countries).name());
    }

    public Registration register(Map<Field, String> fields) {
        return node.registry.register(OPERATOR, fields).registration();
    }

    public Optional<Dossier> find(String hexId) {
        return node.registry.find(OPERATOR, new HexId(hexId));
    }

    /** Runs a command on this site's home. */
    public Ibrd.Result ibrd(Object... arguments) {
        return Ibrd.run(Stream.concat(Arrays.stream(arguments), Stream.of("--home", home.root()))
                .toArray());
    }

    @Override
    public void close() {
        stopServing();
        node.close();
    }

    private SiteSetup setup(String name, Dialect dialect, Map<Setting<?>, String> more) {
        Map<Setting<?>, String> settings = new HashMap<>(Map.of(
                Settings.SITE_NAME, name,
                Settings.WEB_PORT, Integer.toString(FreePorts.take()),
                Settings.SYNC_PORT, Integer.toString(FreePorts.take()),
                Settings.DB_URL, Databases.newUrl(dialect)));
        settings.putAll(more);
        return new SiteSetup(home, settings, Map.of(), clock);
    }
}
