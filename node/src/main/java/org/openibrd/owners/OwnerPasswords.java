package org.openibrd.owners;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.CodeChecks;
import org.openibrd.accounts.FactorHolder;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.accounts.SecondFactors;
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
    private final PresentPasswords presentPasswords;
    private final SecondFactors factors;
    private final CodeChecks codes;
    private final AccountLinks links;
    private final AttemptLimits tries;
    private final OwnerMail mail;
    private final OneUseLink link;

    public OwnerPasswords(
            Ledger ledger,
            Registry registry,
            Passwords passwords,
            SignIns signIns,
            PresentPasswords presentPasswords,
            SecondFactors factors,
            CodeChecks codes,
            AccountLinks links,
            AttemptLimits tries,
            OwnerMail mail,
            FederationSecret secret) {
        this.ledger = ledger;
        this.registry = registry;
        this.passwords = passwords;
        this.signIns = signIns;
        this.presentPasswords = presentPasswords;
        this.factors = factors;
        this.codes = codes;
        this.links = links;
        this.tries = tries;
        this.mail = mail;
        this.link = new OneUseLink(secret, RESET_PATH, Duration.ofHours(1), state -> stored(state, Field.PASSWORD));
    }

    /** Sets the password, or the question and its answer, or all three. */
    public Saved change(Actor.Owner owner, String present, Map<Field, String> credentials) {
        presentPasswords.require(owner, present);
        return edit(owner, RegistrationKey.of(owner), credentials, new Precondition.Any());
    }

    /** True if the registration opens only through the owner's account. */
    public boolean hasNone(Actor.Owner owner) {
        return signIns.ofAccounts().opensOnlyThroughAccount(owner);
    }

    /** It is "" for someone who gives no address, whether or not there is such a registration. */
    public String question(Actor by, HexId id, String email) {
        return email.isBlank() ? "" : stored(find(by, id, email), Field.CHALLENGE_QUESTION);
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
    public Registration resettable(String token) {
        return link.open(token, ledger::get, ledger.clock().instant());
    }

    /** True if the registration is in an account with a second factor, which a mailed link does not replace. */
    public boolean resetTakesCode(Registration own) {
        return factors.guardOf(own.key()).isPresent();
    }

    public Saved reset(Actor by, String token, String password, String code) {
        Registration own = resettable(token);
        factors.guardOf(own.key()).ifPresent(guard -> {
            // First, so that a refused password uses up no code.
            Registry.checkEdit(own.owner(by.address()), own, Map.of(Field.PASSWORD, password))
                    .orThrow();
            codes.require(FactorHolder.of(guard), code, by.address());
        });
        // Of two uses at once, the second finds another version.
        return edit(
                own.owner(by.address()),
                own.key(),
                Map.of(Field.PASSWORD, password),
                new Precondition.Versions(Set.of(own.version())));
    }

    /** A new password takes a registration out of its account. It must not take it from under a second factor. */
    private Saved edit(Actor.Owner owner, RegistrationKey key, Map<Field, String> values, Precondition precondition) {
        Optional<OwnerAccount> guard = factors.guardOf(key);
        Saved saved = registry.edit(owner, key, values, precondition);
        guard.ifPresent(account -> links.add(account.holder(owner.address()), saved.registration()));
        return saved;
    }

    /** The address tells a claimant from the holder, and keeps the question from anyone who has only read the label. */
    private State find(Actor by, HexId id, String email) {
        // With no address nothing has been proved yet, so a miss must look like a wrong answer.
        Reason ifNone = email.isBlank() ? Reason.WRONG_ANSWER : Reason.NO_RECOVERY;
        if (!registry.isRegistered(id)) {
            throw new OwnerException(ifNone);
        }
        return tries.attempt(
                Secret.RECOVERY_ADDRESS,
                Registrations.prefix(id),
                by,
                ifNone,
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
