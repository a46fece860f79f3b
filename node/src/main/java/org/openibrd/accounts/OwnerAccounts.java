package org.openibrd.accounts;

import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.db.Database;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Projection;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.ledger.Transaction;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Membership;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** How owners' accounts are stored and found. Whoever writes has checked the proof. */
public final class OwnerAccounts {
    public static final String TYPE = "owner-account";

    private static final String EMAIL = "email";
    private static final String LANGUAGE = "language";
    private static final String PASSWORD = "password";

    /** Finds accounts by their address. */
    public static final class Index implements Projection {
        @Override
        public String edition() {
            return "owner accounts 2";
        }

        @Override
        public void update(Handle handle, List<Stored> objects) {
            for (Stored object : objects) {
                handle.execute(
                        "DELETE FROM owner_account WHERE account = ?",
                        object.state().key());
                read(object.state())
                        .ifPresent(account -> handle.execute(
                                "INSERT INTO owner_account (account, email) VALUES (?, ?)",
                                account.key(),
                                EmailAddresses.comparable(account.email())));
            }
        }
    }

    private final Database database;
    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Membership membership;

    public OwnerAccounts(Database database, Ledger ledger, FirstCopy firstCopy, Membership membership) {
        this.database = database;
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        this.membership = membership;
    }

    public Optional<OwnerAccount> find(String key) {
        return read(ledger.get(ref(key)));
    }

    /** The account through which the actor has signed in. */
    public OwnerAccount of(Actor actor) {
        return actor.ownerAccount()
                .flatMap(this::find)
                .orElseThrow(
                        () -> new RefusedException(RefusedException.Kind.FORBIDDEN, Phrase.of("page.signIn.ended")));
    }

    /** The oldest first. There is more than one only if sites made them while cut off. */
    public List<OwnerAccount> withAddress(String email) {
        return oldestFirst(database.read(handle -> keys(handle, email)), ledger::get);
    }

    public List<OwnerAccount> withAddress(Transaction transaction, String email) {
        return oldestFirst(keys(transaction.handle(), email), transaction::get);
    }

    /** A transaction, at a site that may take changes. */
    public <T> T write(Function<Transaction, T> work) {
        firstCopy.requireComplete();
        membership.requireMember();
        return ledger.write(work);
    }

    public OwnerAccount create(Transaction transaction, String address, String email, Language language, String hash) {
        return set(
                transaction,
                new Actor.AccountHolder(HexFormat.of().formatHex(Tokens.bytes(12)), email, address),
                "create",
                Map.of(EMAIL, email, LANGUAGE, language.code(), PASSWORD, hash));
    }

    public OwnerAccount setPassword(Transaction transaction, Actor.AccountHolder by, Language language, String hash) {
        return set(transaction, by, "password", Map.of(LANGUAGE, language.code(), PASSWORD, hash));
    }

    public OwnerAccount setEmail(Transaction transaction, Actor.AccountHolder by, String email) {
        return set(transaction, by, "edit", Map.of(EMAIL, email));
    }

    public void erase(Transaction transaction, Actor.AccountHolder by) {
        transaction.erase(ref(by.account()), by.author());
    }

    private static OwnerAccount set(
            Transaction transaction, Actor.AccountHolder by, String action, Map<String, String> values) {
        return read(transaction.set(ref(by.account()), by.author(), action, values))
                .orElseThrow();
    }

    private static List<String> keys(Handle handle, String email) {
        return handle.select("SELECT account FROM owner_account WHERE email = ?", EmailAddresses.comparable(email))
                .mapTo(String.class)
                .list();
    }

    private static List<OwnerAccount> oldestFirst(List<String> keys, Function<Ref, State> objects) {
        return keys.stream()
                .flatMap(key -> read(objects.apply(ref(key))).stream())
                .sorted(Comparator.comparing(OwnerAccount::created).thenComparing(OwnerAccount::key))
                .toList();
    }

    static Ref ref(String key) {
        return new Ref(TYPE, key);
    }

    private static Optional<OwnerAccount> read(State state) {
        return state.value(EMAIL).isEmpty()
                ? Optional.empty()
                : Optional.of(new OwnerAccount(
                        state.key(),
                        state.value(EMAIL),
                        Language.ofCode(state.value(LANGUAGE)).orElse(Language.EN),
                        state.value(PASSWORD),
                        Accounts.edition(state, SecondFactor.GROUP),
                        Instant.ofEpochMilli(state.created())));
    }
}
