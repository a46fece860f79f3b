package org.openibrd.owners;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.auth.FederationSecret;

/**
 * What a link that proves an e-mail address carries. As with a {@link LinkToken}, no site stores it, and its signature
 * covers some state that its use changes.
 */
record AccountToken(String email, long issued, String signature) {
    private static final Duration LIFE = Duration.ofHours(1);
    private static final Pattern FORM = Pattern.compile("((?:[0-9a-f]{2}){1,200})_(\\d{1,11})~([\\w-]{43})z");

    static AccountToken issue(FederationSecret secret, String purpose, String email, Instant now, String state) {
        long issued = now.getEpochSecond();
        return new AccountToken(email, issued, secret.sign(purpose, message(email, issued, state)));
    }

    static Optional<AccountToken> parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        return parts.matches()
                ? Optional.of(new AccountToken(
                        new String(HexFormat.of().parseHex(parts.group(1)), UTF_8),
                        Long.parseLong(parts.group(2)),
                        parts.group(3)))
                : Optional.empty();
    }

    boolean isGood(FederationSecret secret, String purpose, Instant now, String state) {
        return now.isBefore(Instant.ofEpochSecond(issued).plus(LIFE))
                && secret.verify(purpose, message(email, issued, state), signature);
    }

    String text() {
        return HexFormat.of().formatHex(email.getBytes(UTF_8)) + "_" + issued + "~" + signature + "z";
    }

    private static String message(String email, long issued, String state) {
        return email + "\n" + issued + "\n" + state;
    }

    @Override
    public String toString() {
        return "AccountToken";
    }
}
