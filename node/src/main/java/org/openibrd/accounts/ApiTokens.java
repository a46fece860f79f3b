package org.openibrd.accounts;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Scope;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * Bearer tokens for the API. A token has its account's role, within its {@link TokenLimits}. Only its digest is stored, and replicated.
 *
 * <p>Thread-safe. A revoked token or a changed account takes effect at once in the process that stored the change, and
 * within a second in the other processes of the site.
 */
public final class ApiTokens {
    public static final String TYPE = "token";

    private static final String ACCOUNT = "account";
    private static final String ACCOUNT_ID = "accountId";

    /**
     * Stands in for {@link #ACCOUNT_ID} in a token with limits. Release 1.0.0 knows no limits and would grant the whole
     * role for ever. Without the ID it refuses the token, but can still list and revoke it.
     */
    private static final String LIMITED_ACCOUNT_ID = "limitedAccountId";

    private static final String SCOPE = "scope";
    private static final String EXPIRES = "expires";
    private static final Duration EXPIRY_NOTICE = Duration.ofDays(14);
    private static final Duration NOTE_USE_EVERY = Duration.ofMinutes(1);

    /** A token as an administrator sees it. The id is its digest, which opens nothing. */
    public record Issued(String id, String account, Instant at, TokenLimits limits, boolean expired) {
        public String shortId() {
            return ApiTokens.shortId(id);
        }

        /** A short-lived token gets notice only in the last quarter of its life. */
        boolean expiresSoon(Instant now) {
            return !expired
                    && limits.expires()
                            .filter(end -> now.isAfter(end.minus(EXPIRY_NOTICE))
                                    && now.isAfter(
                                            end.minus(Duration.between(at, end).dividedBy(4))))
                            .isPresent();
        }
    }

    private record Checked(Account account, TokenLimits limits, long commits) {}

    private final Ledger ledger;
    private final Accounts accounts;
    private final Map<String, Instant> lastNoted = new ConcurrentHashMap<>();
    private final Queue<String> newlyUsed = new ConcurrentLinkedQueue<>();

    /** Saves three queries a request. An entry holds until any token or account changes. */
    private final Cache<String, Checked> recent =
            Caffeine.newBuilder().maximumSize(10_000).build();

    public ApiTokens(Ledger ledger, Accounts accounts) {
        this.ledger = ledger;
        this.accounts = accounts;
    }

    public String issue(Actor by, String name) {
        return issue(by, name, Scope.FULL, "never");
    }

    /** {@code life} is such as "90d" or "12h", or "never". */
    public String issue(Actor by, String name, Scope scope, String life) {
        by.require(Permission.MANAGE_ACCOUNTS);
        Account account = accounts.require(name);
        if (!scope.suits(account.role())) {
            throw RefusedException.invalid("The scope " + scope.code() + " opens nothing to the role "
                    + account.role().code() + ". Choose another scope, or another account.");
        }
        TokenLimits limits = TokenLimits.of(scope, life, ledger.clock().instant());
        Map<String, String> fields = limits.equals(TokenLimits.NONE)
                ? Map.of(ACCOUNT, account.name(), ACCOUNT_ID, accounts.id(name))
                : Map.of(
                        ACCOUNT, account.name(),
                        LIMITED_ACCOUNT_ID, accounts.id(name),
                        SCOPE, scope.code(),
                        EXPIRES, limits.expires().map(Instant::toString).orElse(""));
        String token = "ibrd_" + Tokens.random();
        ledger.update(
                transaction -> transaction.set(new Ref(TYPE, Tokens.sha256(token)), by.author(), "issue", fields));
        return token;
    }

    /** What the list of an account's tokens calls this one. */
    public static String nameOf(String token) {
        return shortId(Tokens.sha256(token));
    }

    /** The token is emptied, not erased, so the change log still says who issued it. */
    public void revoke(Actor by, String id) {
        by.require(Permission.MANAGE_ACCOUNTS);
        ledger.update(transaction -> {
            Ref ref = new Ref(TYPE, id);
            if (transaction.get(ref).value(ACCOUNT).isEmpty()) {
                throw RefusedException.notFound("There is no such token. It may have been revoked already.");
            }
            transaction.set(ref, by.author(), "revoke", Map.of(ACCOUNT, "", ACCOUNT_ID, ""));
        });
    }

    public List<Issued> of(String name) {
        return all().filter(token -> token.account().equalsIgnoreCase(name)).toList();
    }

    /** The tokens of enabled accounts that are about to expire. */
    public List<Issued> expiring() {
        Instant now = ledger.clock().instant();
        return all().filter(token -> token.expiresSoon(now))
                .filter(token ->
                        accounts.named(token.account()).filter(Account::enabled).isPresent())
                .toList();
    }

    /** Who is calling, if the token is in force and its account is enabled. */
    public Optional<Actor.User> admit(String token, String address) {
        String digest = Tokens.sha256(token);
        Instant now = ledger.clock().instant();
        Optional<Checked> inForce =
                check(digest).filter(found -> !found.limits().hasExpired(now));
        inForce.ifPresent(found -> noteUse(digest, now));
        return inForce.map(
                found -> new Actor.User(found.account(), address, found.limits().scope()));
    }

    /** For the log: the account of a token that only its expiry keeps out. */
    public Optional<String> accountIfExpired(String token) {
        return check(Tokens.sha256(token))
                .filter(found -> found.limits().hasExpired(ledger.clock().instant()))
                .map(found -> found.account().name());
    }

    /** The times of use that have been noted since the last call, by the token's id. */
    Map<String, Instant> takeUses() {
        Map<String, Instant> uses = new HashMap<>();
        for (String id = newlyUsed.poll(); id != null; id = newlyUsed.poll()) {
            uses.put(id, requireNonNull(lastNoted.get(id)));
        }
        return uses;
    }

    private void noteUse(String id, Instant now) {
        Instant last = lastNoted.get(id);
        if (last == null || last.plus(NOTE_USE_EVERY).isBefore(now)) {
            lastNoted.put(id, now);
            newlyUsed.add(id);
        }
    }

    private Optional<Checked> check(String digest) {
        long count = ledger.commits().count(TYPE, Accounts.TYPE);
        Checked cached = recent.getIfPresent(digest);
        if (cached != null && cached.commits() == count) {
            return Optional.of(cached);
        }
        State state = ledger.get(new Ref(TYPE, digest));
        String accountId = state.value(isLimited(state) ? LIMITED_ACCOUNT_ID : ACCOUNT_ID);
        Optional<Checked> checked = accounts.named(state.value(ACCOUNT))
                .filter(found -> found.enabled() && accounts.id(found.name()).equals(accountId))
                .map(found -> new Checked(found, limits(state), count));
        checked.ifPresent(found -> recent.put(digest, found));
        return checked;
    }

    private Stream<Issued> all() {
        Instant now = ledger.clock().instant();
        return ledger.all(TYPE).stream()
                .filter(state -> !state.value(ACCOUNT).isEmpty())
                .map(state -> new Issued(
                        state.key(),
                        state.value(ACCOUNT),
                        Instant.ofEpochMilli(state.created()),
                        limits(state),
                        limits(state).hasExpired(now)))
                .sorted(Comparator.comparing(Issued::at));
    }

    private static boolean isLimited(State token) {
        return !token.value(LIMITED_ACCOUNT_ID).isEmpty();
    }

    /** A token whose limits only a later version can read counts as expired. */
    private static TokenLimits limits(State token) {
        if (!isLimited(token)) {
            return TokenLimits.NONE;
        }
        try {
            return new TokenLimits(
                    Scope.ofCode(token.value(SCOPE)).orElseThrow(),
                    Optional.of(token.value(EXPIRES))
                            .filter(end -> !end.isEmpty())
                            .map(Instant::parse));
        } catch (NoSuchElementException | DateTimeParseException unknown) {
            return new TokenLimits(Scope.READ, Optional.of(Instant.EPOCH));
        }
    }

    private static String shortId(String digest) {
        return PlainText.line(digest, 8);
    }
}
