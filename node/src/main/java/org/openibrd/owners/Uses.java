package org.openibrd.owners;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Saves;
import org.openibrd.registry.Use;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** Adding and removing the further uses of a registration. */
public final class Uses {
    private static final int MOST = 10;

    public record Added(Use use, Saved saved) {}

    private final Ledger ledger;
    private final Policies policies;
    private final Saves saves;

    public Uses(Ledger ledger, Policies policies, Saves saves) {
        this.ledger = ledger;
        this.policies = policies;
        this.saves = saves;
    }

    /** A form that is sent twice makes one use. */
    public Added add(Actor actor, RegistrationKey key, Map<String, String> typed) {
        Use use = Use.check(Tokens.sha256(Tokens.random()).substring(0, 12), typed);
        Saved saved = saves.commit(transaction -> {
            State state = transaction.get(key.ref());
            Registration own = Editable.require(ledger, state, policies, actor);
            if (twin(own, use).isPresent()) {
                return new Saves.Written(state);
            }
            if (own.uses().size() >= MOST) {
                throw RefusedException.invalid(Phrase.of("use.too-many", MOST));
            }
            return new Saves.Written(write(ledger, transaction, actor, key, use));
        });
        return new Added(twin(saved.registration(), use).orElseThrow(), saved);
    }

    public Saved remove(Actor actor, RegistrationKey key, String id) {
        return saves.commit(transaction -> {
            Registration own = Editable.require(ledger, transaction.get(key.ref()), policies, actor);
            if (own.uses().stream().noneMatch(use -> use.id().equals(id))) {
                throw new RefusedException(RefusedException.Kind.NOT_FOUND, Phrase.of("use.not-found"));
            }
            return new Saves.Written(
                    transaction.edit(key.ref(), actor.author(), "remove use", Map.of(Use.group(id), Map.of())));
        });
    }

    /** Stores a use of another federation. Its group follows from its content, so that it stays removed once it is. */
    public static void restore(
            Ledger ledger, Transaction transaction, Actor by, RegistrationKey key, Map<String, String> values) {
        Use use = Use.check(Tokens.sha256(new TreeMap<>(values).toString()).substring(0, 12), values);
        State state = transaction.get(key.ref());
        if (twin(Registry.existing(state), use).isEmpty() && !state.groups().containsKey(Use.group(use.id()))) {
            write(ledger, transaction, by, key, use);
        }
    }

    private static State write(Ledger ledger, Transaction transaction, Actor by, RegistrationKey key, Use use) {
        Map<String, String> values = Leftovers.marked(ledger, transaction.get(key.ref()), use.stored());
        return transaction.edit(key.ref(), by.author(), "add use", Map.of(Use.group(use.id()), values));
    }

    private static Optional<Use> twin(Registration registration, Use use) {
        return registration.uses().stream()
                .filter(other -> other.stored().equals(use.stored()))
                .findFirst();
    }
}
