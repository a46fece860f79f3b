package org.openibrd.sites;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.HmacKey;
import org.openibrd.config.Home;
import org.openibrd.db.Cached;
import org.openibrd.ledger.Ledger;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The secrets that this site holds, and which of them is in force. The ledger has each one sealed for the site's key, so
 * every process of the site can open it. An opened secret is kept in the home, where it outlives that key.
 *
 * <p>Thread-safe.
 */
public final class Keyring {
    private static final Logger LOG = LoggerFactory.getLogger(Keyring.class);

    private final Home home;
    private final Ledger ledger;
    private final Sites sites;
    private final HmacKey founding;
    private final Map<String, HmacKey> opened = new ConcurrentHashMap<>();
    private final Cached<List<Rotation>> rotations;

    public Keyring(Home home, Ledger ledger, Sites sites, HmacKey founding) {
        this.home = home;
        this.ledger = ledger;
        this.sites = sites;
        this.founding = founding;
        rotations = ledger.cached(this::readRotations, Rotation.TYPE, Sites.TYPE);
    }

    public FederationSecret.Keys keys() {
        List<Rotation> all = rotations();
        if (all.isEmpty()) {
            return new FederationSecret.Keys(Optional.of(founding), founding, List.of());
        }
        Optional<HmacKey> current = secretOf(all.getFirst());
        return new FederationSecret.Keys(
                current,
                current.filter(key -> all.getFirst().isForPasswords()).orElse(founding),
                all.stream().flatMap(rotation -> secretOf(rotation).stream()).toList());
    }

    /** The one in force comes first. */
    List<Rotation> rotations() {
        return rotations.get();
    }

    private List<Rotation> readRotations() {
        List<Rotation> stored = ledger.all(Rotation.TYPE).stream()
                .flatMap(state -> Rotation.of(state).stream())
                .toList();
        return stored.size() < 2 ? stored : Rotation.ranked(stored, sites.exposures());
    }

    /** Of the rotation in force, or {@link Rotation#FOUNDING}. */
    String currentId() {
        return rotations().stream().findFirst().map(Rotation::id).orElse(Rotation.FOUNDING);
    }

    HmacKey founding() {
        return founding;
    }

    /** Empty until some member has sealed it for this site. */
    Optional<HmacKey> secretOf(Rotation rotation) {
        return Optional.ofNullable(opened.get(rotation.id())).or(() -> {
            Optional<HmacKey> found = fromHome(rotation).or(() -> unseal(rotation));
            found.ifPresent(secret -> opened.put(rotation.id(), secret));
            return found;
        });
    }

    private Optional<HmacKey> fromHome(Rotation rotation) {
        try {
            return Optional.of(new HmacKey(
                            Files.readString(home.rotatedSecret(rotation.id())).strip()))
                    .filter(rotation::isOf);
        } catch (IOException | IllegalArgumentException absent) {
            return Optional.empty();
        }
    }

    private Optional<HmacKey> unseal(Rotation rotation) {
        SiteKey key;
        try {
            key = SiteKey.load(home);
        } catch (RefusedException lost) {
            return Optional.empty();
        }
        Optional<HmacKey> secret = SealedSecret.open(rotation.sealedFor(key.pin()), rotation.id(), key)
                .filter(rotation::isOf);
        secret.ifPresent(found -> keep(rotation.id(), found));
        return secret;
    }

    /** A full disk must not keep the site from using the secret. */
    private void keep(String id, HmacKey secret) {
        try {
            Home.writePrivate(home.rotatedSecret(id), secret.reveal() + "\n");
        } catch (IOException e) {
            LOG.warn("The federation's new secret cannot be saved in {}. Check its permissions.", home.keys(), e);
        }
    }
}
