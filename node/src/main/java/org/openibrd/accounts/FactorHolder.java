package org.openibrd.accounts;

import org.openibrd.auth.Account;
import org.openibrd.ledger.Ref;
import org.openibrd.text.Language;

/**
 * An account of either kind, as far as its second factor is concerned.
 *
 * @param logName its name in logs
 * @param label its name in an authenticator app
 * @param email where it is told of changes, or ""
 */
public record FactorHolder(Ref ref, String logName, String label, String email, Language language) {
    public static FactorHolder of(Account staff) {
        return new FactorHolder(Accounts.ref(staff.name()), staff.name(), staff.name(), staff.email(), Language.EN);
    }

    public static FactorHolder of(OwnerAccount owner) {
        return new FactorHolder(
                OwnerAccounts.ref(owner.key()),
                owner.holder("").name(),
                owner.email(),
                owner.email(),
                owner.language());
    }

    /** What its key is encrypted for. Stored keys depend on this form. */
    String keyContext() {
        return ref.type() + " " + ref.key();
    }

    @Override
    public String toString() {
        return logName;
    }
}
