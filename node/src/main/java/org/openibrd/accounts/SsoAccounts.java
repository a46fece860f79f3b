package org.openibrd.accounts;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.auth.Account;
import org.openibrd.auth.Role;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.text.Fold;
import org.openibrd.text.PlainText;
import org.openibrd.text.Tokens;

/**
 * The accounts of those who sign in through an identity provider. They have no password, and names such as
 * {@code ann~3f9a2c1d7b40}, which no local account can have.
 *
 * <p>An account's ID is a digest of issuer and subject. So two sites that are cut off from each other make the same
 * account for one person. If the person was renamed in between they make two, and those are always treated alike.
 */
public final class SsoAccounts {
    /** Issuer and subject identify the person. The name and e-mail address only fill in a new account. */
    public record Person(String issuer, String subject, String name, String email) {
        String id() {
            return Tokens.sha256(issuer + "\n" + subject);
        }

        /** The first part is for those who read a history. */
        public String accountName() {
            String readable = Fold.ascii(name.replaceFirst("(?s)@.*", ""))
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9]+", ".")
                    .replaceAll("^\\.|\\.$", "");
            return (readable.isEmpty() ? "user" : PlainText.line(readable, 24))
                    + Account.SSO_MARK
                    + id().substring(0, 12);
        }
    }

    public record Rights(Role role, Set<Integer> countries) {}

    private final Ledger ledger;
    private final Accounts accounts;

    public SsoAccounts(Ledger ledger, Accounts accounts) {
        this.ledger = ledger;
        this.accounts = accounts;
    }

    /** Gives the person these rights, and returns their account unless it is disabled. It writes only what differs. */
    public Optional<Account> admit(Person person, Rights rights, String address) {
        List<State> known = known(person);
        Map<String, String> granted = Map.of(
                Accounts.ROLE,
                rights.role().code(),
                Accounts.COUNTRIES,
                Accounts.checked(rights.role(), rights.countries()));
        if (known.isEmpty()) {
            create(person, granted, address);
        }
        known.forEach(state -> update(state, granted, address));
        List<Account> own = known(person).stream()
                .map(state -> accounts.require(state.key()))
                .toList();
        return own.stream().allMatch(Account::enabled) ? own.stream().findFirst() : Optional.empty();
    }

    /** An account without a role has no sessions and no tokens, at every site and in every release. */
    public void withdraw(Person person, String address) {
        known(person).forEach(state -> update(state, Map.of(Accounts.ROLE, "", Accounts.COUNTRIES, ""), address));
    }

    private List<State> known(Person person) {
        String id = person.id();
        return ledger.all(Accounts.TYPE).stream()
                .filter(state -> state.value(Accounts.LOGIN, "id").equals(id))
                .toList();
    }

    private void create(Person person, Map<String, String> granted, String address) {
        String name = person.accountName();
        Map<String, String> login = new HashMap<>(granted);
        login.putAll(Map.of("name", name, "id", person.id()));
        ledger.update(transaction -> {
            if (!transaction.get(Accounts.ref(name)).exists()) {
                transaction.edit(
                        Accounts.ref(name),
                        new Author(name, address),
                        "add by single sign-on",
                        Map.of(Accounts.LOGIN, login, Accounts.EMAIL, Map.of(Accounts.EMAIL, person.email())));
            }
        });
    }

    private void update(State account, Map<String, String> granted, String address) {
        if (granted.entrySet().stream()
                .allMatch(field -> account.value(Accounts.LOGIN, field.getKey()).equals(field.getValue()))) {
            return;
        }
        ledger.update(transaction -> {
            Map<String, String> login = new HashMap<>(
                    transaction.get(account.ref()).group(Accounts.LOGIN).values());
            login.putAll(granted);
            transaction.edit(
                    account.ref(),
                    new Author(account.key(), address),
                    "change by single sign-on",
                    Map.of(Accounts.LOGIN, login));
        });
    }
}
