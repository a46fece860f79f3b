package org.openibrd.accounts;

import java.util.List;
import java.util.Optional;
import org.openibrd.accounts.SignIns.Outcome;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Passwords;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.text.EmailAddresses;

/**
 * The sessions of owners' accounts. A session is at the account's list, or in one of its beacons, where it is that
 * beacon's owner and no more. Each beacon gets a new session, so a form for one can never be posted to another.
 */
public final class AccountSignIns {
    /** A session's subject is this, the account's key, and perhaps a slash and a registration's key. */
    static final String SUBJECT = "account ";

    private final OwnerAccounts accounts;
    private final AccountLinks links;
    private final Passwords passwords;
    private final Admission admission;
    private final Lockouts lockouts;
    private final Journal journal;
    private final FederationSecret secret;

    public AccountSignIns(
            OwnerAccounts accounts,
            AccountLinks links,
            Passwords passwords,
            Admission admission,
            Lockouts lockouts,
            Journal journal,
            FederationSecret secret) {
        this.accounts = accounts;
        this.links = links;
        this.passwords = passwords;
        this.admission = admission;
        this.lockouts = lockouts;
        this.journal = journal;
        this.secret = secret;
    }

    /** Opens a session for a holder who has proved themselves, and unlocks their sign-in at this site. */
    public Outcome.Opened open(OwnerAccount account, String address) {
        lockouts.clear(counted(account.email()));
        return admission.open(SUBJECT + account.key(), account.credentialsVersion(), account.holder(address));
    }

    Outcome.Opened reopen(Actor holder) {
        return open(accounts.of(holder), holder.address());
    }

    /** Empty unless the actor's account holds the registration. */
    public Optional<Outcome.Opened> openBeacon(Actor by, RegistrationKey key) {
        return by.ownerAccount()
                .flatMap(accounts::find)
                .flatMap(account -> owner(account, key, by.address())
                        .map(owner -> admission.open(
                                SUBJECT + account.key() + "/" + key, account.credentialsVersion(), owner)));
    }

    /** Puts a registration that the actor has just proved into their account, if they have one, and opens it. */
    Optional<Outcome.Opened> addAndOpen(Actor by, Registration proved) {
        by.ownerAccount().flatMap(accounts::find).ifPresent(account -> links.add(account.holder(by.address()), proved));
        return openBeacon(by, proved.key());
    }

    public void addWithoutPassword(Transaction transaction, Actor by, State made) {
        links.addWithoutPassword(transaction, accounts.of(by).holder(by.address()), made);
    }

    public boolean opensOnlyThroughAccount(Actor.Owner owner) {
        return owner.ownerAccount().stream()
                .flatMap(account -> links.withoutPassword(account).stream())
                .anyMatch(own -> own.key().equals(RegistrationKey.of(owner)));
    }

    boolean exists(String email) {
        return !accounts.withAddress(email).isEmpty();
    }

    /** An address with no account takes as long, and locks as a real one does, so that nobody learns who has one. */
    Outcome signIn(String email, String password, String address) {
        List<OwnerAccount> candidates = accounts.withAddress(email);
        String counted = counted(email);
        Outcome outcome = lockouts.oneAtATime(counted, () -> {
            if (lockouts.isLocked(counted)) {
                return new Outcome.Locked();
            }
            if (candidates.isEmpty()) {
                passwords.matches(password, "");
            }
            for (OwnerAccount candidate : candidates) {
                if (passwords.matches(password, candidate.passwordHash())) {
                    lockouts.clear(counted);
                    return admission.afterPassword(
                            SUBJECT + candidate.key(), candidate.credentialsVersion(), candidate.holder(address));
                }
            }
            lockouts.fail(counted);
            return new Outcome.Wrong();
        });
        String logged = outcome instanceof Outcome.Opened opened
                ? opened.actor().name()
                : candidates.stream()
                        .map(account -> account.holder(address).name())
                        .findFirst()
                        .orElse(SignIns.UNKNOWN);
        journal.access(logged, address, SignIns.event(outcome));
        return outcome instanceof Outcome.Wrong && lockouts.isLocked(counted) ? new Outcome.Locked() : outcome;
    }

    /** A session whose beacon has left the account is back at the list. */
    Optional<Actor> actor(Sessions.Session session, String address) {
        String[] parts = session.subject().substring(SUBJECT.length()).split("/", 2);
        return accounts.find(parts[0])
                .filter(account -> account.credentialsVersion().equals(session.passwordVersion()))
                .map(account -> RegistrationKey.parse(parts.length == 2 ? parts[1] : "")
                        .flatMap(key -> owner(account, key, address))
                        .orElse(account.holder(address)));
    }

    private Optional<Actor> owner(OwnerAccount account, RegistrationKey key, String address) {
        return links.find(account.key(), key)
                .map(own -> new Actor.Owner(key.toString(), own.hexId(), address, Optional.of(account.key())));
    }

    /** A digest, so that the count of failures keeps no address. */
    private String counted(String email) {
        return Lockouts.UNKNOWN + secret.sign("account sign-in", EmailAddresses.comparable(email));
    }
}
