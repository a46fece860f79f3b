package org.openibrd.registry.owners;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.openibrd.accounts.FederationSecret;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.owners.OwnerRefusal.Reason;

/**
 * One kind of mailed link. It ends with its life, with its registration, and with a change of the e-mail address.
 *
 * @param spentBy reads the state that using the link changes
 */
record OneUseLink(FederationSecret secret, String path, Duration life, Function<State, String> spentBy) {
    /** The path and query, to follow any site's address. */
    String issue(State state, Instant now) {
        return path + "?t="
                + Ticket.issue(secret, path, state.key(), now, covered(state)).text();
    }

    /** The registration that the ticket is still good for. */
    Registration open(String text, Function<Ref, State> objects, Instant now) {
        return Ticket.parse(text)
                .filter(ticket -> now.isBefore(ticket.issued().plus(life)))
                .flatMap(ticket -> {
                    State state = objects.apply(Registrations.ref(ticket.key()));
                    return Registrations.read(state)
                            .filter(found -> found.standing() != Registration.Standing.CLOSED
                                    && ticket.isGenuine(secret, path, covered(state)));
                })
                .orElseThrow(() -> new OwnerRefusal(Reason.BAD_LINK));
    }

    private String covered(State state) {
        return state.value(Field.EMAIL.id()) + "\n" + spentBy.apply(state);
    }
}
