package org.openibrd.owners;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.openibrd.auth.FederationSecret;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.owners.OwnerException.Reason;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;

/**
 * One kind of mailed link. It ends with its life, with its registration, and with a change of the e-mail address.
 *
 * @param spentBy reads the state that using the link changes
 */
record OneUseLink(FederationSecret secret, String path, Duration life, Function<State, String> spentBy) {
    /** The path and query, to follow any site's address. */
    String issue(State state, Instant now) {
        return path + "?t="
                + LinkToken.issue(secret, path, RegistrationKey.require(state.key()), now, covered(state))
                        .text();
    }

    /** The registration that the token is still good for. */
    Registration open(String text, Function<Ref, State> objects, Instant now) {
        return LinkToken.parse(text)
                .filter(token -> now.isBefore(token.issued().plus(life)))
                .flatMap(token -> {
                    State state = objects.apply(Registrations.ref(token.key()));
                    return Registrations.read(state)
                            .filter(found -> found.state() != RegistrationState.CLOSED
                                    && token.isGenuine(secret, path, covered(state)));
                })
                .orElseThrow(() -> new OwnerException(Reason.BAD_LINK));
    }

    private String covered(State state) {
        return state.value(Field.EMAIL.id()) + "\n" + spentBy.apply(state);
    }
}
