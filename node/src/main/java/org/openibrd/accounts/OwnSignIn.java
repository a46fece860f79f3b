package org.openibrd.accounts;

import java.util.List;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.journal.Journal;
import org.openibrd.registry.PasswordRules;
import org.openibrd.text.RefusedException;

/** What a user with a role may do about their own sign-in: its password, its e-mail address and its sessions. */
public final class OwnSignIn {
    private final Accounts accounts;
    private final SecondFactors factors;
    private final CodeChecks codes;
    private final Sessions sessions;
    private final Lockouts lockouts;
    private final Journal journal;

    public OwnSignIn(
            Accounts accounts,
            SecondFactors factors,
            CodeChecks codes,
            Sessions sessions,
            Lockouts lockouts,
            Journal journal) {
        this.accounts = accounts;
        this.factors = factors;
        this.codes = codes;
        this.sessions = sessions;
        this.lockouts = lockouts;
        this.journal = journal;
    }

    /** Every session of the account ends. */
    public void changePassword(Actor.User by, String present, String password) {
        requirePassword(by, present);
        PasswordRules.require(password, by.name(), by.account().email());
        accounts.setPassword(by, by.name(), password);
        journal.access(by.name(), by.address(), "password changed");
    }

    public void changeEmail(Actor.User by, String present, String email) {
        requirePassword(by, present);
        accounts.setOwnEmail(by, email);
    }

    /** Before a change of the second factor: the password, or from an account that has none, a code of its present one. */
    public void requireProof(Actor by, String present) {
        FactorHolder holder = factors.holder(by);
        if (by.usesSingleSignOn() && factors.of(holder).isPresent()) {
            codes.require(holder, present, by.address());
        } else {
            requirePassword(by, present);
        }
    }

    /** Guesses are counted apart from sign-ins, so that someone at an open browser cannot lock its user out. */
    private void requirePassword(Actor by, String present) {
        if (by.usesSingleSignOn()) {
            throw RefusedException.invalid("You sign in through your organisation, so you have no password here.");
        }
        String counted = Lockouts.UNKNOWN + "present " + by.name();
        lockouts.oneAtATime(counted, () -> {
            if (lockouts.isLocked(counted)) {
                journal.access(by.name(), by.address(), "present password locked");
                throw RefusedException.forbidden("There have been too many wrong passwords. Try again in 15 minutes.");
            }
            if (accounts.check(by.name(), present).isEmpty()) {
                lockouts.fail(counted);
                journal.access(by.name(), by.address(), "present password failed");
                throw RefusedException.forbidden(
                        "Your present password is wrong, so nothing was changed. Type it again.");
            }
            lockouts.clear(counted);
            return by;
        });
    }

    /** Those at this site, the latest first. */
    public List<Sessions.Listed> sessions(Actor.User by) {
        Account account = by.account();
        return sessions.of(SignIns.USER + account.name(), account.passwordVersion(), by);
    }

    /** One that has ended meanwhile is no error. */
    public void endSession(Actor.User by, String id) {
        if (sessions(by).stream().anyMatch(session -> session.id().equals(id))) {
            sessions.closeListed(id);
            journal.access(by.name(), by.address(), "session ended");
        }
    }

    /** At every site, and the present one too. */
    public void endAllSessions(Actor.User by) {
        accounts.signOutEverywhere(by);
        journal.access(by.name(), by.address(), "all sessions ended");
    }
}
