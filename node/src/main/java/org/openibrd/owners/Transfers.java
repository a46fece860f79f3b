package org.openibrd.owners;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Passwords;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.owners.OwnerException.Reason;
import org.openibrd.registry.Credentials;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Saves;
import org.openibrd.registry.Validation;

/** A beacon changes hands: by a handover code, or by a claim that a code or an administrator settles later. */
public final class Transfers {
    private final ClaimLimit limit;
    private final Policies policies;
    private final Passwords passwords;
    private final Saves saves;
    private final HandoverCodes codes;
    private final OwnerMail mail;

    public Transfers(
            ClaimLimit limit,
            Policies policies,
            Passwords passwords,
            Saves saves,
            HandoverCodes codes,
            OwnerMail mail) {
        this.limit = limit;
        this.policies = policies;
        this.passwords = passwords;
        this.saves = saves;
        this.codes = codes;
        this.mail = mail;
    }

    public Saved claim(Actor.Visitor claimant, Map<Field, String> typed) {
        return claim(claimant, typed, (transaction, made) -> {});
    }

    /** Registers beside the holder, who is told. If nobody holds the ID any more, it is an ordinary registration. */
    public Saved claim(Actor.Visitor claimant, Map<Field, String> typed, BiConsumer<Transaction, State> alongside) {
        Validation checked = check(claimant, typed);
        Map<Field, String> values = Credentials.hashed(checked.values(), passwords::hash);
        return saves.commit(transaction -> {
            RegistrationWriter writer = new RegistrationWriter(transaction, claimant);
            Optional<Dossier> held = Registrations.dossier(checked.hexId().cut(), transaction);
            held.ifPresent(dossier -> makeRoom(transaction, dossier, claimant));
            State made = held.isPresent()
                    ? writer.create(checked.hexId(), values, RegistrationState.CLAIM, "claim")
                    : writer.create(checked.hexId(), values, RegistrationState.OPEN, "register");
            alongside.accept(transaction, made);
            return acknowledged(transaction, made, checked.problems());
        });
    }

    public Saved buy(Actor.Visitor buyer, Map<Field, String> typed, String code) {
        return buy(buyer, typed, code, (transaction, made) -> {});
    }

    /** Closes the seller's registration and opens the buyer's, both or neither. */
    public Saved buy(
            Actor.Visitor buyer, Map<Field, String> typed, String code, BiConsumer<Transaction, State> alongside) {
        Validation checked = check(buyer, typed);
        codes.require(buyer, checked.hexId(), code);
        Map<Field, String> values = Credentials.hashed(checked.values(), passwords::hash);
        return saves.commit(transaction -> {
            RegistrationWriter writer = new RegistrationWriter(transaction, buyer);
            closeSeller(transaction, writer, checked.hexId(), code, Optional.empty());
            State made = writer.create(checked.hexId(), values, RegistrationState.OPEN, "buy");
            alongside.accept(transaction, made);
            return acknowledged(transaction, made, checked.problems());
        });
    }

    /** A claimant who has since been given the code becomes the holder. */
    public Saved complete(Actor.Owner claimant, String code) {
        codes.require(claimant, claimant.hexId(), code);
        return saves.commit(transaction -> {
            RegistrationWriter writer = new RegistrationWriter(transaction, claimant);
            policies.requireMayChange(
                    claimant,
                    Registry.existing(
                            transaction.get(RegistrationKey.of(claimant).ref())));
            closeSeller(transaction, writer, claimant.hexId(), code, Optional.of(RegistrationKey.of(claimant)));
            return acknowledged(
                    transaction,
                    writer.setState(RegistrationKey.of(claimant), RegistrationState.OPEN, "buy"),
                    List.of());
        });
    }

    /** The holder is not told of a claim that only replaces another, so that repeated claims cannot flood their mail. */
    private void makeRoom(Transaction transaction, Dossier dossier, Actor.Visitor claimant) {
        Optional<Registration> displaced = limit.displaced(dossier, claimant.address());
        if (displaced.isPresent()) {
            new RegistrationWriter(transaction, claimant)
                    .setState(displaced.get().key(), RegistrationState.CLOSED, "dismiss");
            mail.send(transaction, displaced.get(), "displaced", Map.of());
        } else {
            dossier.all().stream()
                    .filter(registration -> registration.state() == RegistrationState.OPEN)
                    .forEach(holder -> mail.send(transaction, holder, "claim", Map.of()));
        }
    }

    private Validation check(Actor.Visitor actor, Map<Field, String> typed) {
        Validation checked = Validation.of(typed, Validation.Mode.OWNER).orThrow();
        policies.requireMayRegister(actor, checked.beacon());
        return checked;
    }

    private void closeSeller(
            Transaction transaction,
            RegistrationWriter writer,
            HexId id,
            String code,
            Optional<RegistrationKey> buyersClaim) {
        Dossier dossier = codes.sale(
                        id, transaction.startingWith(Registrations.TYPE, List.of(Registrations.prefix(id))), code)
                .filter(found -> !buyersClaim.equals(Optional.of(found.holder().key())))
                .orElseThrow(() -> new OwnerException(Reason.WRONG_CODE));
        writer.setState(dossier.holder().key(), RegistrationState.CLOSED, "sell");
        mail.send(transaction, dossier.holder(), "sold", Map.of());
        // A rival made while two sites were apart may be older than the buyer's registration, and would take the ID.
        dossier.otherClaims().stream()
                .filter(rival ->
                        rival.state() == RegistrationState.OPEN && !buyersClaim.equals(Optional.of(rival.key())))
                .forEach(rival -> writer.setState(rival.key(), RegistrationState.CLAIM, "sell"));
    }

    private Saves.Written acknowledged(Transaction transaction, State made, List<FieldProblem> warnings) {
        mail.registered(transaction, Registrations.read(made).orElseThrow());
        return new Saves.Written(made, warnings);
    }
}
