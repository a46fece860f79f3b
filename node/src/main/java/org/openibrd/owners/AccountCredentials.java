package org.openibrd.owners;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Passwords;
import org.openibrd.ledger.Transaction;
import org.openibrd.owners.AttemptLimits.Secret;
import org.openibrd.owners.OwnerException.Reason;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.PasswordRules;
import org.openibrd.registry.ValidationException;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException.Kind;

/**
 * An account's address and password, from its making to its closing. One mailed link both makes an account and resets a
 * password. So nothing is stored before the address is proved, and no page tells whether an address has an account.
 */
public final class AccountCredentials {
    public static final String PASSWORD_PATH = "/account/reset";
    public static final String ADDRESS_PATH = "/account/address";

    private final OwnerAccounts accounts;
    private final AccountLinks links;
    private final Passwords passwords;
    private final AttemptLimits tries;
    private final AccountMail mail;
    private final FederationSecret secret;
    private final InstantSource clock;

    public AccountCredentials(
            OwnerAccounts accounts,
            AccountLinks links,
            Passwords passwords,
            AttemptLimits tries,
            AccountMail mail,
            FederationSecret secret,
            InstantSource clock) {
        this.accounts = accounts;
        this.links = links;
        this.passwords = passwords;
        this.tries = tries;
        this.mail = mail;
        this.secret = secret;
        this.clock = clock;
    }

    public void mailPasswordLink(Actor by, String typed, Language language) {
        String email = checked(typed);
        List<OwnerAccount> known = accounts.withAddress(email);
        // Two spellings that compare as equal may be two mailboxes, so a reset goes only to the one that was proved.
        String to = known.isEmpty() ? email : known.getFirst().email();
        mail.sendLink(
                by,
                to,
                language,
                known.isEmpty() ? "account-new" : "account-reset",
                link(PASSWORD_PATH, to, versions(known)));
    }

    /** The address whose password the token may still set. Nothing changes, so a mail scanner may ask. */
    public String addressOfPasswordLink(String token) {
        return open(token, PASSWORD_PATH, email -> versions(accounts.withAddress(email)));
    }

    /** Makes the account, or resets its password. Accounts that share the address become one. */
    public OwnerAccount setPasswordByLink(Actor by, String token, String password, Language language) {
        String hash = hash(password, addressOfPasswordLink(token));
        return accounts.write(transaction -> {
            String email = open(token, PASSWORD_PATH, named -> versions(accounts.withAddress(transaction, named)));
            List<OwnerAccount> known = accounts.withAddress(transaction, email);
            if (known.isEmpty()) {
                return accounts.create(transaction, by.address(), email, language, hash);
            }
            Actor.AccountHolder oldest = known.getFirst().holder(by.address());
            for (OwnerAccount twin : known.subList(1, known.size())) {
                links.moveAll(transaction, twin.key(), oldest);
                accounts.erase(transaction, twin.holder(by.address()));
            }
            return setPassword(transaction, oldest, language, hash);
        });
    }

    public OwnerAccount changePassword(Actor by, String present, String password, Language language) {
        OwnerAccount account = requirePassword(by, present);
        String hash = hash(password, account.email());
        return accounts.write(
                transaction -> setPassword(transaction, unchanged(transaction, account, by), language, hash));
    }

    /** The account keeps its address until the link is used. */
    public void mailAddressLink(Actor by, String present, String typed, Language language) {
        String email = checked(typed);
        OwnerAccount account = requirePassword(by, present);
        mail.sendLink(by, email, language, "account-address", link(ADDRESS_PATH, email, account.credentialsVersion()));
    }

    /** The new address. The token is good only for the account that asked for it. */
    public String addressOfAddressLink(Actor by, String token) {
        return open(token, ADDRESS_PATH, email -> accounts.of(by).credentialsVersion());
    }

    public OwnerAccount changeAddress(Actor by, String token) {
        OwnerAccount account = accounts.of(by);
        String email = open(token, ADDRESS_PATH, named -> account.credentialsVersion());
        return accounts.write(transaction -> {
            if (accounts.withAddress(transaction, email).stream()
                    .anyMatch(other -> !other.key().equals(account.key()))) {
                throw new AccountException(Kind.DUPLICATE, "addressTaken");
            }
            mail.tell(transaction, account, "address");
            return accounts.setEmail(transaction, unchanged(transaction, account, by), email);
        });
    }

    /** Erases the account at every site. Its registrations stay, and open with their own passwords. */
    public void close(Actor by, String present) {
        OwnerAccount account = requirePassword(by, present);
        AccountBeacons.refuseToStrand(links.withoutPassword(account.key()));
        accounts.write(transaction -> {
            Actor.AccountHolder holder = unchanged(transaction, account, by);
            links.removeAll(transaction, holder);
            accounts.erase(transaction, holder);
            mail.tell(transaction, account, "closed");
            return account;
        });
    }

    OwnerAccount requirePassword(Actor by, String present) {
        OwnerAccount account = accounts.of(by);
        return tries.attempt(
                Secret.PRESENT_PASSWORD,
                account.holder(by.address()).name(),
                by,
                Reason.WRONG_PASSWORD,
                () -> Optional.of(account).filter(own -> passwords.matches(present, own.passwordHash())));
    }

    private OwnerAccount setPassword(Transaction transaction, Actor.AccountHolder by, Language language, String hash) {
        OwnerAccount changed = accounts.setPassword(transaction, by, language, hash);
        mail.tell(transaction, changed, "password");
        return changed;
    }

    /** The proof was checked before the transaction, so a reset or a closing may have come between. */
    private Actor.AccountHolder unchanged(Transaction transaction, OwnerAccount proved, Actor by) {
        if (!accounts.withAddress(transaction, proved.email()).contains(proved)) {
            throw new AccountException(Kind.STALE, "stale");
        }
        return proved.holder(by.address());
    }

    private String link(String path, String email, String state) {
        return path + "?t="
                + AccountToken.issue(secret, path, email, clock.instant(), state)
                        .text();
    }

    private String open(String text, String path, Function<String, String> stateByAddress) {
        return AccountToken.parse(text)
                .filter(token -> EmailAddresses.isWellFormed(token.email()))
                .filter(token -> token.isGood(secret, path, clock.instant(), stateByAddress.apply(token.email())))
                .orElseThrow(() -> new AccountException(Kind.FORBIDDEN, "link"))
                .email();
    }

    private static String versions(List<OwnerAccount> known) {
        return known.stream().map(OwnerAccount::credentialsVersion).collect(Collectors.joining(" "));
    }

    private String hash(String password, String email) {
        PasswordRules.require(password, email);
        return passwords.hash(password);
    }

    private static String checked(String typed) {
        String email = FieldRules.tidy(Field.EMAIL, typed);
        Optional<FieldProblem> problem = FieldRules.check(Field.EMAIL, email);
        if (problem.isPresent()) {
            throw new ValidationException(List.of(problem.get()));
        }
        return email;
    }
}
