package org.openibrd.accounts;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * Bearer tokens for the API. A token has its account's role. Only its digest is stored, and replicated.
 *
 * <p>Thread-safe. A revoked token or a changed account takes effect at once in the process that stored the change, and
 * within a second in the other processes of the site.
 */
public final class ApiTokens {
    public static final String TYPE = "token";

    private static final String ACCOUNT = "account";
    private static final String ACCOUNT_ID = "accountId";

    /** A token as an administrator sees it. The id is its digest, which opens nothing. */
    public record Issued(String id, String account, Instant at) {
        public String shortId() {
            return ApiTokens.shortId(id);
        }
    }

    private record Checked(Account account, long ledgerCount) {}

    private final Ledger ledger;
    private final Accounts accounts;

    /** Saves three queries a request. */
    private final Cache<String, Checked> recent = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofSeconds(1))
            .maximumSize(10_000)
            .build();

    public ApiTokens(Ledger ledger, Accounts accounts) {
        this.ledger = ledger;
        this.accounts = accounts;
    }

    public String issue(Actor by, String name) {
        by.require(Permission.MANAGE_ACCOUNTS);
        Map<String, String> fields = Map.of(ACCOUNT, accounts.require(name).name(), ACCOUNT_ID, accounts.id(name));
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
        return ledger.all(TYPE).stream()
                .filter(state -> state.value(ACCOUNT).equalsIgnoreCase(name))
                .map(state -> new Issued(state.key(), state.value(ACCOUNT), Instant.ofEpochMilli(state.created())))
                .sorted(Comparator.comparing(Issued::at))
                .toList();
    }

    /** The enabled account that the token belongs to. */
    public Optional<Account> check(String token) {
        String digest = Tokens.sha256(token);
        long count = ledger.grown().count();
        Checked checked = recent.getIfPresent(digest);
        if (checked != null && checked.ledgerCount() == count) {
            return Optional.of(checked.account());
        }
        State state = ledger.get(new Ref(TYPE, digest));
        Optional<Account> account = accounts.named(state.value(ACCOUNT))
                .filter(found -> found.enabled() && accounts.id(found.name()).equals(state.value(ACCOUNT_ID)));
        account.ifPresent(found -> recent.put(digest, new Checked(found, count)));
        return account;
    }

    private static String shortId(String digest) {
        return PlainText.line(digest, 8);
    }
}
