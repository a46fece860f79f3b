package org.openibrd.owners;

import org.openibrd.auth.Actor;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registry;
import org.openibrd.sites.Membership;
import org.openibrd.upkeep.retention.Erasures;

/** An owner erases their own registration, as an administrator would. */
public final class OwnErasures {
    private final Registry registry;
    private final Policies policies;
    private final Membership membership;
    private final PresentPasswords passwords;
    private final Erasures erasures;
    private final AccountMail mail;

    public OwnErasures(
            Registry registry,
            Policies policies,
            Membership membership,
            PresentPasswords passwords,
            Erasures erasures,
            AccountMail mail) {
        this.registry = registry;
        this.policies = policies;
        this.membership = membership;
        this.passwords = passwords;
        this.erasures = erasures;
        this.mail = mail;
    }

    /** It cannot be undone, so an open session is not enough: it takes the password that opened the session. */
    public void erase(Actor.Owner owner, String password) {
        Registration own = registry.get(owner, RegistrationKey.of(owner));
        policies.requireMayChange(owner, own);
        membership.requireMember();
        passwords.require(owner, password);
        erasures.eraseOwn(owner, transaction -> mail.erased(transaction, own));
    }
}
