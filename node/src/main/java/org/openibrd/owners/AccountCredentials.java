package org.openibrd.owners;

import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.CodeChecks;
import org.openibrd.accounts.FactorHolder;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.accounts.SecondFactors;
import org.openibrd.accounts.SignInMail;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Passwords;
import org.openibrd.ledger.Transaction;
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
    private final PresentPasswords presentPasswords;
    private final SecondFactors factors;
    private final CodeChecks codes;
    private final SignInMail changes;
    private final AccountMail mail;
    private final FederationSecret secret;
    private final InstantSource clock;

    public AccountCredentials(
            OwnerAccounts accounts,
            AccountLinks links,
            Passwords passwords,
            PresentPasswords presentPasswords,
            SecondFactors factors,
            CodeChecks codes,
            SignInMail changes,
            AccountMail mail,
            FederationSecret secret,
            InstantSource clock) {
        this.accounts = accounts;
        this.links = links;
        this.passwords = passwords;
        this.presentPasswords = presentPasswords;
        this.factors = factors;
        this.codes = codes;
        this.changes = changes;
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

    /** True if the address's account has a second factor, which a mailed link does not replace. */
    public boolean resetTakesCode(String email) {
        return accounts.withAddress(email).stream().anyMatch(this::hasSecondFactor);
    }

    /** Makes the account, or resets its password. Accounts that share the address become one, if no code is passed over. */
    public OwnerAccount setPasswordByLink(Actor by, String token, String password, String code, Language language) {
        String email = addressOfPasswordLink(token);
        String hash = hash(password, email);
        List<OwnerAccount> known = accounts.withAddress(email);
        Optional<OwnerAccount> kept = kept(known);
        kept.ifPresent(account -> codes.require(FactorHolder.of(account), code, by.address()));
        List<OwnerAccount> twins = known.stream()
                .filter(account -> !kept.equals(Optional.of(account)) && !hasSecondFactor(account))
                .toList();
        return accounts.write(transaction -> {
            // The link covers every account of the address, so they are still as they were read.
            open(token, PASSWORD_PATH, named -> versions(accounts.withAddress(transaction, named)));
            if (kept.isEmpty()) {
                return accounts.create(transaction, by.address(), email, language, hash);
            }
            Actor.AccountHolder holder = kept.get().holder(by.address());
            for (OwnerAccount twin : twins) {
                links.moveAll(transaction, twin.key(), holder);
                accounts.erase(transaction, twin.holder(by.address()));
            }
            return setPassword(transaction, holder, language, hash);
        });
    }

    public OwnerAccount changePassword(Actor by, String present, String password, Language language) {
        OwnerAccount account = presentPasswords.requireAccounts(by, present);
        String hash = hash(password, account.email());
        return accounts.write(
                transaction -> setPassword(transaction, unchanged(transaction, account, by), language, hash));
    }

    /** The account keeps its address until the link is used. */
    public void mailAddressLink(Actor by, String present, String typed, Language language) {
        String email = checked(typed);
        OwnerAccount account = presentPasswords.requireAccounts(by, present);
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
            tell(transaction, account, "address");
            return accounts.setEmail(transaction, unchanged(transaction, account, by), email);
        });
    }

    /** Erases the account at every site. Its registrations stay, and open with their own passwords. */
    public void close(Actor by, String present) {
        OwnerAccount account = presentPasswords.requireAccounts(by, present);
        AccountBeacons.refuseToStrand(links.withoutPassword(account.key()));
        accounts.write(transaction -> {
            Actor.AccountHolder holder = unchanged(transaction, account, by);
            links.removeAll(transaction, holder);
            accounts.erase(transaction, holder);
            tell(transaction, account, "closed");
            return account;
        });
    }

    /** The one of these accounts that a reset keeps: the oldest that has a second factor, or else the oldest. */
    private Optional<OwnerAccount> kept(List<OwnerAccount> known) {
        return known.stream()
                .filter(this::hasSecondFactor)
                .findFirst()
                .or(() -> known.stream().findFirst());
    }

    private boolean hasSecondFactor(OwnerAccount account) {
        return factors.of(FactorHolder.of(account)).isPresent();
    }

    private void tell(Transaction transaction, OwnerAccount account, String event) {
        changes.tell(transaction, account.email(), account.language(), event);
    }

    private OwnerAccount setPassword(Transaction transaction, Actor.AccountHolder by, Language language, String hash) {
        OwnerAccount changed = accounts.setPassword(transaction, by, language, hash);
        tell(transaction, changed, "password");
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
