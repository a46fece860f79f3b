package org.openibrd.registry.audit;

import java.util.Map;
import org.openibrd.accounts.Actor;
import org.openibrd.accounts.Role;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Writer;
import org.openibrd.text.Refusal;

/** Confirmation requests that came back after the mail server had taken them, which only a person can know (D.002 4.1). */
public final class ReturnedRequests {
    private final Ledger ledger;

    public ReturnedRequests(Ledger ledger) {
        this.ledger = ledger;
    }

    public static boolean awaitsAnswer(Registration registration) {
        return registration.standing() != Registration.Standing.CLOSED
                && registration.get(Field.CONFIRMATION_STATUS).equals("SENT");
    }

    public Registration markUndeliverable(Actor by, String key) {
        by.require(Role.ADMIN);
        return ledger.write(transaction -> {
            State state = transaction.get(Registrations.ref(key));
            Registration asked = Registrations.read(state)
                    .filter(ReturnedRequests::awaitsAnswer)
                    .orElseThrow(
                            () -> Refusal.stale(
                                    "No confirmation request awaits an answer, so nothing was changed. The owner may have answered it."));
            new Writer(transaction, by).note(state, Map.of(Field.CONFIRMATION_STATUS, "UDEL"), "undeliverable");
            return asked;
        });
    }
}
