package org.openibrd.owners;

import org.openibrd.auth.Actor;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Access;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registry;

/** The check before any write to what belongs to a registration. */
final class Editable {
    private Editable() {}

    /** The registration as it stands in this transaction, if the actor and the country's policy allow a change. */
    static Registration require(Transaction transaction, Policies policies, Actor actor, RegistrationKey key) {
        Registration registration = Registry.existing(transaction.get(key.ref()));
        if (!Access.mayEdit(actor, registration)) {
            throw Access.forbidden(actor);
        }
        policies.requireMayChange(actor, registration);
        return registration;
    }
}
