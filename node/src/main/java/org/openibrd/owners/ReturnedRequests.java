package org.openibrd.owners;

import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.registry.ConfirmationStatus;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.text.RefusedException;

/** Confirmation requests that came back after the mail server had taken them, which only a person can know (D.002 4.1). */
public final class ReturnedRequests {
    private final Ledger ledger;

    public ReturnedRequests(Ledger ledger) {
        this.ledger = ledger;
    }

    public static boolean awaitsAnswer(Registration registration) {
        return registration.state() != RegistrationState.CLOSED
                && ConfirmationStatus.REQUEST_SENT.matches(registration.get(Field.CONFIRMATION_STATUS));
    }

    public Registration markUndeliverable(Actor by, RegistrationKey key) {
        by.require(Permission.ADMINISTER_RECORDS);
        return ledger.write(transaction -> {
            State state = transaction.get(key.ref());
            Registration asked = Registrations.read(state)
                    .filter(ReturnedRequests::awaitsAnswer)
                    .orElseThrow(
                            () -> RefusedException.stale(
                                    "No confirmation request awaits an answer, so nothing was changed. The owner may have answered it."));
            new RegistrationWriter(transaction, by)
                    .note(
                            state,
                            Map.of(Field.CONFIRMATION_STATUS, ConfirmationStatus.UNDELIVERABLE.code()),
                            "undeliverable");
            return asked;
        });
    }
}
