package org.openibrd.accounts;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.openibrd.auth.Actor;
import org.openibrd.db.Database;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Projection;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Stored;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Tenure;

/**
 * Which registrations an owner's account holds. A link is a child of its registration, and notes the {@link Tenure} that
 * was proved. It is checked at each use, so nobody has to remove it when the beacon changes hands, which a site of release
 * 1.0.0 would not do.
 */
public final class AccountLinks {
    public static final String TYPE = "account-link";

    private static final String ACCOUNT = "account";
    private static final String TENURE = "tenure";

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

    /** For a registration that the holder has just proved. It leaves any other account. */
    public void add(Actor.AccountHolder by, Registration proved) {
        String tenure = Tenure.of(ledger, proved).version();
        accounts.write(transaction -> {
            linksOf(transaction, proved.key()).forEach(link -> transaction.erase(link.ref(), by.author()));
            return transaction.set(
                    new Ref(TYPE, proved.key() + "/" + transaction.newId()),
                    by.author(),
                    "add",
                    Map.of(ACCOUNT, by.account(), TENURE, tenure));
        });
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
            transaction.set(
                    link.ref(), to.author(), "move", Map.of(ACCOUNT, to.account(), TENURE, link.value(TYPE, TENURE)));
        }
    }

    private Optional<Registration> registration(State link) {
        String parent = link.key().substring(0, Math.max(0, link.key().lastIndexOf('/')));
        return Registrations.read(ledger.get(Registrations.ref(parent)))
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
