package org.openibrd.owners;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Passwords;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.owners.AttemptLimits.Secret;
import org.openibrd.owners.OwnerException.Reason;
import org.openibrd.registry.Credentials;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.text.EmailAddresses;

/** Changing an owner's password, and recovering from a forgotten one (D.001 4.2.3 and 6.12.2). */
public final class OwnerPasswords {
    public static final String RESET_PATH = "/reset";

    private final Ledger ledger;
    private final Registry registry;
    private final Passwords passwords;
    private final SignIns signIns;
    private final AttemptLimits tries;
    private final OwnerMail mail;
    private final OneUseLink link;

    public OwnerPasswords(
            Ledger ledger,
            Registry registry,
            Passwords passwords,
            SignIns signIns,
            AttemptLimits tries,
            OwnerMail mail,
            FederationSecret secret) {
        this.ledger = ledger;
        this.registry = registry;
        this.passwords = passwords;
        this.signIns = signIns;
        this.tries = tries;
        this.mail = mail;
        this.link = new OneUseLink(secret, RESET_PATH, Duration.ofHours(1), state -> stored(state, Field.PASSWORD));
    }

    /** Sets the password, or the question and its answer, or all three. */
    public Saved change(Actor.Owner owner, String present, Map<Field, String> credentials) {
        requirePresent(owner, present);
        return registry.edit(owner, RegistrationKey.of(owner), credentials, new Precondition.Any());
    }

    /** True if the registration opens only through the owner's account. */
    public boolean hasNone(Actor.Owner owner) {
        return signIns.ofAccounts().opensOnlyThroughAccount(owner);
    }

    /** The password that opened the session, which may be an account's. */
    void requirePresent(Actor.Owner owner, String present) {
        RegistrationKey key = RegistrationKey.of(owner);
        Optional<OwnerAccount> account = signIns.ofAccounts().accountOf(owner);
        String hash = account.map(OwnerAccount::passwordHash).orElseGet(() -> stored(state(key), Field.PASSWORD));
        tries.attempt(
                Secret.PRESENT_PASSWORD,
                account.map(own -> own.holder(owner.address()).name()).orElse(key.toString()),
                owner,
                Reason.WRONG_PASSWORD,
                () -> Optional.of(hash).filter(stored -> passwords.matches(present, stored)));
    }

    public String question(Actor by, HexId id, String email) {
        return stored(find(by, id, email), Field.CHALLENGE_QUESTION);
    }

    /** A right answer unlocks sign-in at this site, and mails a reset link. Returns false if there is no address. */
    public boolean answer(Actor by, HexId id, String email, String answer) {
        State state = find(by, id, email);
        String comparable =
                Credentials.comparable(Field.CHALLENGE_RESPONSE, FieldRules.tidy(Field.CHALLENGE_RESPONSE, answer));
        Registration own = tries.attempt(
                Secret.RECOVERY_ANSWER,
                state.key(),
                by,
                Reason.WRONG_ANSWER,
                () -> Registrations.read(state)
                        .filter(found -> passwords.matches(comparable, stored(state, Field.CHALLENGE_RESPONSE))));
        tries.spend(Secret.RESET_LETTER, state.key(), by);
        signIns.unlock(own);
        ledger.update(transaction ->
                mail.send(transaction, own, "reset", Map.of("link", link.issue(state, transaction.now()))));
        return own.has(Field.EMAIL);
    }

    /** The beacon whose password the token may still reset. */
    public HexId resettable(String token) {
        return link.open(token, ledger::get, ledger.clock().instant()).hexId();
    }

    public Saved reset(Actor by, String token, String password) {
        Registration own = link.open(token, ledger::get, ledger.clock().instant());
        // Of two uses at once, the second finds another version.
        return registry.edit(
                own.owner(by.address()),
                own.key(),
                Map.of(Field.PASSWORD, password),
                new Precondition.Versions(Set.of(own.version())));
    }

    /** The address tells a claimant from the holder, and keeps the question from anyone who has only read the label. */
    private State find(Actor by, HexId id, String email) {
        if (!registry.isRegistered(id)) {
            throw new OwnerException(Reason.NO_RECOVERY);
        }
        return tries.attempt(
                Secret.RECOVERY_ADDRESS,
                Registrations.prefix(id),
                by,
                Reason.NO_RECOVERY,
                () ->
                        Registrations.dossier(id, ledger.startingWith(Registrations.TYPE, Registrations.prefix(id)))
                                .stream()
                                .flatMap(dossier -> dossier.all().stream())
                                .filter(candidate -> EmailAddresses.same(candidate.get(Field.EMAIL), email))
                                .map(candidate -> state(candidate.key()))
                                .filter(state ->
                                        !stored(state, Field.CHALLENGE_RESPONSE).isEmpty())
                                .findFirst());
    }

    private State state(RegistrationKey key) {
        return ledger.get(key.ref());
    }

    private static String stored(State state, Field field) {
        return Registrations.stored(state).getOrDefault(field, "");
    }
}
