package org.openibrd.owners;

import java.util.Optional;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Passwords;
import org.openibrd.ledger.Ledger;
import org.openibrd.owners.AttemptLimits.Secret;
import org.openibrd.owners.OwnerException.Reason;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;

/** For a grave change an open session is not enough: the owner types the present password again. */
public final class PresentPasswords {
    private final Ledger ledger;
    private final OwnerAccounts accounts;
    private final Passwords passwords;
    private final AttemptLimits tries;

    public PresentPasswords(Ledger ledger, OwnerAccounts accounts, Passwords passwords, AttemptLimits tries) {
        this.ledger = ledger;
        this.accounts = accounts;
        this.passwords = passwords;
        this.tries = tries;
    }

    /** The password that opened the session: the account's, or else the registration's. */
    public void require(Actor by, String typed) {
        if (by instanceof Actor.Owner owner && by.ownerAccount().isEmpty()) {
            requireRegistrations(owner, typed);
        } else {
            requireAccounts(by, typed);
        }
    }

    /** Whoever has a registration's address can reset its password. A form that did not ask costs no try. */
    public void requireForNewAddress(Actor by, String typed) {
        if (typed.isEmpty()) {
            throw new OwnerException(Reason.PASSWORD_NEEDED);
        }
        require(by, typed);
    }

    OwnerAccount requireAccounts(Actor by, String typed) {
        OwnerAccount account = accounts.of(by);
        check(account.holder(by.address()).name(), by, typed, account.passwordHash());
        return account;
    }

    private void requireRegistrations(Actor.Owner owner, String typed) {
        RegistrationKey key = RegistrationKey.of(owner);
        check(
                key.toString(),
                owner,
                typed,
                Registrations.stored(ledger.get(key.ref())).getOrDefault(Field.PASSWORD, ""));
    }

    private void check(String subject, Actor by, String typed, String hash) {
        tries.attempt(
                Secret.PRESENT_PASSWORD,
                subject,
                by,
                Reason.WRONG_PASSWORD,
                () -> Optional.of(hash).filter(stored -> passwords.matches(typed, stored)));
    }
}
