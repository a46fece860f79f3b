package org.openibrd.owners;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.HmacKey;
import org.openibrd.registry.RegistrationKey;

/**
 * What a link carries: a registration's key, a time and a signature. No site stores it, so any site can check it. The
 * signature also covers some state of the registration, so a token whose use changes that state works only once.
 */
record LinkToken(RegistrationKey key, Instant issued, String signature) {
    private static final Pattern FORM = Pattern.compile("([0-9A-F]+-[\\w.]{1,60})_(\\d{1,11})~([\\w-]{22})z");

    /** 132 bits. More would only make the QR code harder to scan. */
    private static final int SIGNATURE_LENGTH = 22;

    static LinkToken issue(FederationSecret secret, String purpose, RegistrationKey key, Instant now, String state) {
        return issue(secret.current(), purpose, key, now, state);
    }

    private static LinkToken issue(HmacKey secret, String purpose, RegistrationKey key, Instant now, String state) {
        Instant issued = now.truncatedTo(ChronoUnit.SECONDS);
        return new LinkToken(
                key,
                issued,
                secret.sign(purpose, key + "\n" + issued + "\n" + state).substring(0, SIGNATURE_LENGTH));
    }

    static Optional<LinkToken> parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        return parts.matches()
                ? RegistrationKey.parseUrl(parts.group(1))
                        .map(key -> new LinkToken(
                                key, Instant.ofEpochSecond(Long.parseLong(parts.group(2))), parts.group(3)))
                : Optional.empty();
    }

    boolean isGenuine(FederationSecret secret, String purpose, String state) {
        return isGenuine(secret.current(), purpose, state);
    }

    boolean isGenuine(HmacKey secret, String purpose, String state) {
        return MessageDigest.isEqual(
                issue(secret, purpose, key, issued, state).signature.getBytes(UTF_8), signature.getBytes(UTF_8));
    }

    /** It ends in a letter, because mail programs take a last hyphen for punctuation and leave it out of the link. */
    String text() {
        return key.inUrl() + "_" + issued.getEpochSecond() + "~" + signature + "z";
    }

    @Override
    public String toString() {
        return "LinkToken for " + key;
    }
}
