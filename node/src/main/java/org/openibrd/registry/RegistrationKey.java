package org.openibrd.registry;

import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ref;
import org.openibrd.text.PlainText;

/**
 * Names one registration. It is stored as the hex ID, a slash and a suffix, so the registrations of one beacon lie side by
 * side. That form is signed and sent to other sites, and never changes.
 */
public record RegistrationKey(HexId hexId, String suffix) implements Comparable<RegistrationKey> {
    public static final int PREFIX_LENGTH = 15;

    /** Empty unless the text is exactly what {@link #toString} gives for some key. */
    public static Optional<RegistrationKey> parse(String stored) {
        int slash = stored.indexOf('/');
        String digits = stored.substring(0, Math.max(0, slash));
        return HexId.parse(digits)
                .filter(id -> id.digits().equals(digits))
                .map(id -> new RegistrationKey(id, stored.substring(slash + 1)));
    }

    /** For a key that came in a request. A malformed one is answered as an unknown one is. */
    public static RegistrationKey require(String text) {
        return parse(text).orElseThrow(Registry::noSuchRegistration);
    }

    /** The registration that an owner has signed in to. */
    public static RegistrationKey of(Actor.Owner owner) {
        return require(owner.registrationKey());
    }

    /** The reverse of {@link #inUrl}. */
    public static Optional<RegistrationKey> parseUrl(String segment) {
        return parse(segment.replaceFirst("-", "/"));
    }

    /** What the keys of all of a beacon's registrations start with, whether they give its short ID or its long one. */
    public static String prefix(HexId id) {
        return id.cut().digits();
    }

    /** The {@link #prefix} of a stored key. It takes any text, so that a peer's malformed key cannot stop a batch. */
    public static String prefixOf(String stored) {
        return PlainText.line(stored, PREFIX_LENGTH);
    }

    public Ref ref() {
        return new Ref(Registrations.TYPE, toString());
    }

    /** With a hyphen for the slash, so that it is one segment of a path. */
    public String inUrl() {
        return hexId + "-" + suffix;
    }

    /** In the order of the stored form, which is the same in every release. */
    @Override
    public int compareTo(RegistrationKey other) {
        return toString().compareTo(other.toString());
    }

    @Override
    public String toString() {
        return hexId + "/" + suffix;
    }
}
