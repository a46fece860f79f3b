package org.openibrd.owners;

import org.openibrd.auth.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.registry.Access;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;

/** The check before any write to what belongs to a registration. */
final class Editable {
    private Editable() {}

    /** The registration, if the actor and the country's policy allow a change. */
    static Registration require(Ledger ledger, State state, Policies policies, Actor actor) {
        Registration registration = Registry.existing(Leftovers.hide(ledger, state));
        if (!Access.mayEdit(actor, registration)) {
            throw Access.forbidden(actor);
        }
        policies.requireMayChange(actor, registration);
        return registration;
    }
}
