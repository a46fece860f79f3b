package org.openibrd.sites;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openibrd.auth.FederationSecret;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Author;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * This site's key, and the rolling of it to a new one.
 *
 * <p>A peer that has not heard of a new key would refuse the very call that tells it. So the new pin is first announced
 * beside the old, and the site changes over once every peer holds the announcement.
 *
 * <p>A new key is worked out from the founding secret and a random number in this site's database. So each process of
 * the site can put it in its own home, and the database alone still opens nothing.
 *
 * <p>Any threads may use it at once. Only {@link #current} has state, the key in hand, and it is synchronized.
 */
public final class OwnKey {
    private static final String SALT = "salt of key ";

    private final Config config;
    private final Database database;
    private final Sites sites;
    private final FederationSecret secret;
    private final InstantSource clock;
    private @Nullable SiteKey held;

    public OwnKey(Config config, Database database, Sites sites, FederationSecret secret, InstantSource clock) {
        this.config = config;
        this.database = database;
        this.sites = sites;
        this.secret = secret;
        this.clock = clock;
    }

    /** The key to call and to answer with. Once the site has changed over, this puts the new one in the home. */
    public synchronized SiteKey current() {
        Optional<Site> self = sites.named(sites.self());
        if (held != null && (self.isEmpty() || self.get().pin().equals(held.pin()))) {
            return held;
        }
        SiteKey key = self.filter(site -> !isInHome(site.pin()))
                .flatMap(site -> salt(site.pin()).map(salt -> keep(derive(salt), site)))
                .orElseGet(() -> SiteKey.load(config.home()));
        held = key;
        return key;
    }

    /** Announces a new key. {@link #finishRoll} changes over to it. */
    public void beginRoll(Author author) {
        sites.announceKey(author, make().pin());
    }

    /**
     * Changes over to the announced key, if there is one and every peer has heard of it.
     *
     * @param awaited the peers that have not acknowledged every change. It is asked only after the announcement is read
     */
    public void finishRoll(Supplier<List<String>> awaited) {
        sites.named(sites.self())
                .filter(self -> self.isRollingKey() && awaited.get().isEmpty())
                .flatMap(self -> salt(self.nextPin()))
                .ifPresent(salt -> sites.adoptKey(Author.SYSTEM, derive(salt).certificate()));
    }

    /** Changes over at once, for a key that has leaked. The site is cut off until another is given the certificate. */
    public SiteKey replaceNow(Author author) {
        sites.adoptKey(author, make().certificate());
        return current();
    }

    private boolean isInHome(String pin) {
        try {
            return SiteKey.load(config.home()).pin().equals(pin);
        } catch (RefusedException lost) {
            return false;
        }
    }

    private SiteKey make() {
        String salt = Tokens.random();
        SiteKey key = derive(salt);
        database.update(handle -> SiteState.put(handle, SALT + key.pin(), salt));
        return key;
    }

    private Optional<String> salt(String pin) {
        return database.read(handle -> SiteState.get(handle, SALT + pin));
    }

    private SiteKey derive(String salt) {
        byte[] seed = Base64.getUrlDecoder().decode(secret.founding().sign("site key", salt));
        return SiteKey.fromSeed(seed, sites.self(), config.get(Settings.SYNC_HOST), clock.instant());
    }

    /** With the certificate that the other sites list, rather than one signed afresh. */
    private SiteKey keep(SiteKey derived, Site self) {
        SiteKey key =
                new SiteKey(derived.key(), Pem.certificates(self.certificate()).getFirst());
        try {
            key.save(config.home());
        } catch (IOException e) {
            throw RefusedException.unavailable(
                    "The new key cannot be saved in " + config.home().keys() + ". Check its permissions.", e);
        }
        return key;
    }
}
