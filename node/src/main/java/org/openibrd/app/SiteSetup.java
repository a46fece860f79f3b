package org.openibrd.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Role;
import org.openibrd.config.Config;
import org.openibrd.config.ConfigFile;
import org.openibrd.config.Home;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Author;
import org.openibrd.sites.Invitation;
import org.openibrd.sites.Site;
import org.openibrd.sites.SiteKey;
import org.openibrd.soap.SoapRemote;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** Makes a home, for a site that founds a federation or joins one. If that fails, it leaves no home behind. */
public final class SiteSetup {
    public static final String FIRST_ADMINISTRATOR = "admin";

    private static final String SITE = "site";
    private static final String ADDRESS = "announced address";

    private final Home home;
    private final String configText;
    private final Config config;
    private final InstantSource clock;

    public SiteSetup(
            Home home, Map<Setting<?>, String> settings, Map<String, String> environment, InstantSource clock) {
        this.home = home;
        this.configText = ConfigFile.write(settings);
        this.config = Config.parse(home, configText, environment);
        this.clock = clock;
    }

    public Config config() {
        return config;
    }

    /** Returns the first administrator's password. */
    public String found() throws IOException {
        return make(key -> {
            try (Node node = settle(key, new FederationSecret(Tokens.random()))) {
                Actor operator = new Actor.CommandLine();
                node.ledger.update(transaction -> node.sites.add(
                        transaction,
                        operator.author(),
                        config.siteName(),
                        config.syncUrl(),
                        key.certificate(),
                        config.webUrl()));
                String password = node.accounts.add(operator, FIRST_ADMINISTRATOR, Role.ADMIN, Set.of(), "");
                claimDatabase(node);
                return password;
            }
        });
    }

    /** Becomes a member, with an empty copy of the registry. Returns the inviting site. */
    public Site join(Invitation invitation) throws IOException {
        return make(key -> {
            // The invitation is spent last, once everything that can fail here has been tried.
            SoapRemote.Admission admission = new SoapRemote(
                            invitation.key(clock.instant()), invitation.address(), invitation.pin())
                    .join(config.siteName(), config.syncUrl(), key.certificate(), config.webUrl());
            try (Node node = settle(key, admission.secret())) {
                node.firstCopy.begin(admission.welcome());
                claimDatabase(node);
                return node.sites.withPin(invitation.pin()).orElseThrow();
            }
        });
    }

    /** An empty database, or another site's, would answer "not registered" for beacons that are. */
    static void requireOwnDatabase(Node node) {
        requireOwnDatabase(node.config, node.database.read(handle -> SiteState.get(handle, SITE)));
    }

    public static void requireOwnDatabase(Config config, Optional<String> claimedBy) {
        String name = config.siteName();
        String owner = claimedBy.orElseThrow(
                () -> RefusedException.unavailable("The database of site " + name + " is empty. Check db.url. "
                        + "If the data is lost, restore a backup, or join the site anew in an empty home."));
        if (!owner.equals(name)) {
            throw RefusedException.unavailable("The database belongs to site " + owner + ", not " + name
                    + ". A site's name cannot change: check site.name and db.url.");
        }
    }

    /** Tells the other sites if sync.host or sync.port has been changed. */
    static void announceAddress(Node node) {
        String address = node.config.syncUrl();
        boolean moved =
                !node.database.read(handle -> SiteState.get(handle, ADDRESS)).equals(Optional.of(address));
        if (moved
                && node.firstCopy.isComplete()
                && node.sites.named(node.sites.self()).isPresent()) {
            node.sites.move(Author.SYSTEM, node.sites.self(), address);
            node.database.update(handle -> SiteState.put(handle, ADDRESS, address));
        }
    }

    private <T> T make(Function<SiteKey, T> steps) throws IOException {
        home.requireEmpty();
        boolean existed = Files.exists(home.root());
        Home.privateFolder(home.root());
        try {
            requireUnusedDatabase();
            return steps.apply(SiteKey.generate(config.siteName(), config.get(Settings.SYNC_HOST), clock.instant()));
        } catch (RuntimeException e) {
            home.unmake(existed);
            throw e;
        }
    }

    private void requireUnusedDatabase() {
        try (Database database = Database.open(config)) {
            database.read(handle -> SiteState.get(handle, SITE)).ifPresent(owner -> {
                throw RefusedException.unavailable(
                        "That database belongs to site " + owner + ". Each site needs an empty one of its own.");
            });
        }
    }

    private Node settle(SiteKey key, FederationSecret secret) {
        try {
            key.save(home);
            secret.save(home);
            Home.writePrivate(home.configFile(), configText);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Node(config, clock, secret);
    }

    private void claimDatabase(Node node) {
        node.database.update(handle -> {
            SiteState.put(handle, SITE, config.siteName());
            SiteState.put(handle, ADDRESS, config.syncUrl());
        });
    }
}
