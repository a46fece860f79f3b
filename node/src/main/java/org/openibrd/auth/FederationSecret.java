package org.openibrd.auth;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Home;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * A secret that all sites share and keep outside their databases, so that a stolen database alone opens nothing.
 *
 * <p>A rotation replaces it. Whatever opens something, such as a link or a code, uses {@link #sign}, and dies with the
 * rotation. Whatever is stored and must outlive a rotation uses {@link #founding}, which every former member knows too.
 *
 * <p>Thread-safe. {@link #sign} and {@link #verify} follow a rotation as soon as any process of the site has stored it.
 */
public final class FederationSecret {
    private static final String PASSWORD = "password";

    /** An upload has too many passwords to look for a rotation before each. */
    private static final Duration RECENT = Duration.ofSeconds(1);

    /**
     * The secrets that a site holds.
     *
     * @param current empty while the site knows of a rotation, but has not been sent its secret
     * @param forPasswords the one under which uploaded passwords are stored from now on
     * @param rotated those of all rotations, so without the founding secret
     */
    public record Keys(Optional<HmacKey> current, HmacKey forPasswords, List<HmacKey> rotated) {}

    private record Reading(Keys keys, long nanoTime) {}

    private final HmacKey founding;
    private final Supplier<Keys> source;
    private volatile @Nullable Reading last;

    /** A secret that is never rotated. */
    public FederationSecret(String text) {
        founding = new HmacKey(text);
        source = () -> new Keys(Optional.of(founding), founding, List.of());
    }

    public FederationSecret(HmacKey founding, Supplier<Keys> source) {
        this.founding = founding;
        this.source = source;
    }

    /** The founding secret. */
    public static FederationSecret load(Home home) {
        try {
            return new FederationSecret(
                    Files.readString(home.federationSecret()).strip());
        } catch (AccessDeniedException e) {
            throw home.denied(e);
        } catch (IOException | IllegalArgumentException e) {
            throw RefusedException.unavailable(
                    home.federationSecret() + " cannot be read. Copy it from a backup, or from another site.", e);
        }
    }

    public void save(Home home) throws IOException {
        Home.writePrivate(home.federationSecret(), founding.reveal() + "\n");
    }

    /** The secret that the federation was founded with. It never changes, so it must never be all that opens something. */
    public HmacKey founding() {
        return founding;
    }

    public HmacKey current() {
        return keys().current()
                .orElseThrow(() -> RefusedException.unavailable(
                        "This site has not yet received the federation's new secret. Use another site."));
    }

    /** A signature that any site can check, until the next rotation. */
    public String sign(String purpose, String message) {
        return current().sign(purpose, message);
    }

    public boolean verify(String purpose, String message, String signature) {
        return current().verify(purpose, message, signature);
    }

    /**
     * What to add to a digest that needed no secret in release 1.0.0, so that a rotation voids it: nothing before the
     * first rotation. It never refuses. Without the current secret it is random, so that no digest matches.
     */
    public String pepper(String purpose) {
        return keys().current()
                .map(key -> key.equals(founding) ? "" : key.sign(purpose, ""))
                .orElseGet(Tokens::random);
    }

    String signPassword(String salted) {
        return recent().forPasswords().sign(PASSWORD, salted);
    }

    /** A stored password stays good under whichever secret it was stored. */
    boolean verifyPassword(String salted, String signature) {
        return founding.verify(PASSWORD, salted, signature)
                || Stream.<Supplier<Keys>>of(this::recent, this::keys)
                        .flatMap(keys -> keys.get().rotated().stream())
                        .anyMatch(key -> key.verify(PASSWORD, salted, signature));
    }

    private Keys recent() {
        Reading reading = last;
        return reading != null && System.nanoTime() - reading.nanoTime() < RECENT.toNanos() ? reading.keys() : keys();
    }

    /** As they stand now. */
    public Keys keys() {
        Keys keys = source.get();
        last = new Reading(keys, System.nanoTime());
        return keys;
    }
}
