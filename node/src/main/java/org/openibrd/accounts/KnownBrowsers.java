package org.openibrd.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.Account;
import org.openibrd.auth.FederationSecret;
import org.openibrd.text.Tokens;

/**
 * The device cookie, by which a browser proves that an account has signed in on it before. Such a browser has its own
 * count of failures, so a stranger's guesses cannot lock it out. The cookie opens nothing without the password.
 *
 * <p>It holds one entry for each of the last accounts, since a desk is shared between shifts. Any site can check
 * an entry, and a new password or a new federation secret voids it.
 */
final class KnownBrowsers {
    private static final int MOST_ACCOUNTS = 8;

    /** One account on one browser. */
    record Known(Account account, String browser) {}

    private final Accounts accounts;
    private final FederationSecret secret;

    KnownBrowsers(Accounts accounts, FederationSecret secret) {
        this.secret = secret;
        this.accounts = accounts;
    }

    Optional<Known> find(String cookie, String name) {
        return accounts.named(name)
                .flatMap(account -> all(cookie)
                        .filter(known -> known.account().name().equals(account.name()))
                        .findFirst());
    }

    /** The cookie for a browser on which this account has just signed in. */
    String with(String cookie, Account account) {
        Known own = find(cookie, account.name())
                .orElseGet(() -> new Known(account, HexFormat.of().formatHex(Tokens.bytes(8))));
        return Stream.concat(
                        Stream.of(own),
                        all(cookie).filter(other -> !other.account().name().equals(account.name())))
                .limit(MOST_ACCOUNTS)
                .map(this::write)
                .collect(Collectors.joining(":"));
    }

    Stream<Known> all(String cookie) {
        return Arrays.stream(cookie.split(":", -1)).limit(MOST_ACCOUNTS).flatMap(entry -> read(entry).stream());
    }

    private String write(Known known) {
        String name = HexFormat.of().formatHex(known.account().name().getBytes(UTF_8));
        return name + "." + known.browser() + "." + proof(known);
    }

    private Optional<Known> read(String entry) {
        if (!entry.matches("(?:[0-9a-f]{2}){1,256}\\.[0-9a-f]{16}\\.[\\w-]+")) {
            return Optional.empty();
        }
        String[] parts = entry.split("\\.", -1);
        return accounts.named(new String(HexFormat.of().parseHex(parts[0]), UTF_8))
                .filter(Account::enabled)
                .map(account -> new Known(account, parts[1]))
                .filter(known -> MessageDigest.isEqual(proof(known).getBytes(UTF_8), parts[2].getBytes(UTF_8)));
    }

    /** Making it takes the salted hash of the password. A removed site has that, but not the secret that followed. */
    private String proof(Known known) {
        Account account = known.account();
        return Tokens.sha256(String.join(" ", "browser", account.name(), known.browser(), account.passwordVersion())
                + secret.pepper("browser"));
    }
}
