package org.openibrd.accounts;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.db.Database;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Projection;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Field;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Tenure;
import org.openibrd.text.Language;

/**
 * Which registrations an owner's account holds. A link is a child of its registration, and notes the {@link Tenure} that
 * was proved. It is checked at each use, so nobody has to remove it when the beacon changes hands, which a site of release
 * 1.0.0 would not do.
 */
public final class AccountLinks {
    public static final String TYPE = "account-link";

    private static final String ACCOUNT = "account";
    private static final String TENURE = "tenure";

    /** Marks a registration that opens only through the account. */
    private static final Map<String, String> NO_PASSWORD = Map.of("password", "none");

    /** Finds the links of an account. */
    public static final class Index implements Projection {
        @Override
        public String edition() {
            return "account links 1";
        }

        @Override
        public void update(Handle handle, List<Stored> objects) {
            for (Stored object : objects) {
                State link = object.state();
                handle.execute("DELETE FROM account_link WHERE link = ?", link.key());
                if (link.exists()) {
                    handle.execute(
                            "INSERT INTO account_link (link, account) VALUES (?, ?)",
                            link.key(),
                            link.value(TYPE, ACCOUNT));
                }
            }
        }
    }

    private final Database database;
    private final Ledger ledger;
    private final OwnerAccounts accounts;

    public AccountLinks(Database database, Ledger ledger, OwnerAccounts accounts) {
        this.database = database;
        this.ledger = ledger;
        this.accounts = accounts;
    }

    /** In the order in which they were registered. */
    public List<Registration> registrations(String account) {
        return database.read(handle -> keys(handle, account)).stream()
                .flatMap(key -> registration(ledger.get(new Ref(TYPE, key))).stream())
                .distinct()
                .sorted(Comparator.comparing(Registration::created).thenComparing(Registration::key))
                .toList();
    }

    /** The registration, if the account holds it. */
    public Optional<Registration> find(String account, RegistrationKey key) {
        return ledger.startingWith(TYPE, key + "/").stream()
                .filter(link -> link.value(TYPE, ACCOUNT).equals(account))
                .flatMap(link -> registration(link).stream())
                .findFirst();
    }

    /** The accounts that hold the registration. There is more than one only if sites linked it while cut off. */
    List<String> accountsOf(RegistrationKey key) {
        return ledger.startingWith(TYPE, key + "/").stream()
                .filter(link -> link.exists() && registration(link).isPresent())
                .map(link -> link.value(TYPE, ACCOUNT))
                .toList();
    }

    /** For a registration that the holder has just proved. It leaves any other account. */
    public void add(Actor.AccountHolder by, Registration proved) {
        // A link that still holds was made for this same password, so its mark is still true.
        if (find(by.account(), proved.key()).isEmpty()) {
            String tenure = Tenure.of(ledger, proved).version();
            accounts.write(transaction -> {
                linksOf(transaction, proved.key()).forEach(link -> transaction.erase(link.ref(), by.author()));
                return link(transaction, by.author(), proved.key(), by.account(), tenure, Map.of());
            });
        }
    }

    /** For a registration that the holder makes in this transaction, with a password that nobody knows. */
    void addWithoutPassword(Transaction transaction, Actor.AccountHolder by, State made) {
        String tenure = Tenure.of(ledger, made).version();
        link(transaction, by.author(), Registry.existing(made).key(), by.account(), tenure, NO_PASSWORD);
    }

    /** Those of the account's registrations that nobody could open without it. */
    public List<Registration> withoutPassword(String account) {
        return database.read(handle -> keys(handle, account)).stream()
                .map(key -> ledger.get(new Ref(TYPE, key)))
                .filter(link -> link.group(TYPE).values().entrySet().containsAll(NO_PASSWORD.entrySet()))
                .flatMap(link -> registration(link).stream())
                .toList();
    }

    /** The accounts that hold registrations whose keys have these prefixes. */
    public Map<RegistrationKey, OwnerAccount> accountsOf(List<String> prefixes) {
        Map<RegistrationKey, OwnerAccount> found = new HashMap<>();
        for (State link : ledger.startingWith(TYPE, prefixes)) {
            registration(link)
                    .ifPresent(own -> accounts.find(link.value(TYPE, ACCOUNT))
                            .ifPresent(account -> found.put(own.key(), account)));
        }
        return found;
    }

    /**
     * Puts a registration of another federation into this address's account. A new account has no password, so only a
     * mailed link opens it. A registration that has a password here must be proved, and one that was removed stays out.
     */
    public void restore(Transaction transaction, Actor by, RegistrationKey key, String email, Language language) {
        State state = transaction.get(key.ref());
        if (Registrations.stored(state).containsKey(Field.PASSWORD)
                || !transaction.startingWith(TYPE, List.of(key + "/")).isEmpty()) {
            return;
        }
        OwnerAccount account = accounts.withAddress(transaction, email).stream()
                .findFirst()
                .orElseGet(() -> accounts.create(transaction, by.address(), email, language, ""));
        link(
                transaction,
                by.author(),
                key,
                account.key(),
                Tenure.of(ledger, state).version(),
                NO_PASSWORD);
    }

    public void remove(Actor.AccountHolder by, RegistrationKey key) {
        accounts.write(transaction -> {
            linksOf(transaction, key).stream()
                    .filter(link -> link.value(TYPE, ACCOUNT).equals(by.account()))
                    .forEach(link -> transaction.erase(link.ref(), by.author()));
            return key;
        });
    }

    public void removeAll(Transaction transaction, Actor.AccountHolder by) {
        keys(transaction.handle(), by.account()).forEach(key -> transaction.erase(new Ref(TYPE, key), by.author()));
    }

    public void moveAll(Transaction transaction, String from, Actor.AccountHolder to) {
        for (String key : keys(transaction.handle(), from)) {
            State link = transaction.get(new Ref(TYPE, key));
            Map<String, String> values = new HashMap<>(link.group(TYPE).values());
            values.put(ACCOUNT, to.account());
            transaction.set(link.ref(), to.author(), "move", values);
        }
    }

    private static State link(
            Transaction transaction,
            Author by,
            RegistrationKey key,
            String account,
            String tenure,
            Map<String, String> marks) {
        Map<String, String> values = new HashMap<>(marks);
        values.putAll(Map.of(ACCOUNT, account, TENURE, tenure));
        return transaction.set(new Ref(TYPE, key + "/" + transaction.newId()), by, "add", values);
    }

    private Optional<Registration> registration(State link) {
        String parent = link.key().substring(0, Math.max(0, link.key().lastIndexOf('/')));
        return Leftovers.read(ledger, ledger.get(Registrations.ref(parent)))
                .filter(found -> found.state() != RegistrationState.CLOSED)
                .filter(found -> Tenure.of(ledger, found).version().equals(link.value(TYPE, TENURE)));
    }

    private static List<State> linksOf(Transaction transaction, RegistrationKey key) {
        return transaction.startingWith(TYPE, List.of(key + "/")).stream()
                .filter(State::exists)
                .toList();
    }

    private static List<String> keys(Handle handle, String account) {
        return handle.select("SELECT link FROM account_link WHERE account = ?", account)
                .mapTo(String.class)
                .list();
    }
}
