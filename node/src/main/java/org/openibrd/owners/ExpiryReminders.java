package org.openibrd.owners;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Expiry;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;

/** Tells an owner, once for each date, that a battery or a hydrostatic release is due to be replaced. */
public final class ExpiryReminders {
    /** With a field's name, the group that holds the date last reminded of. It replicates, so no other site repeats it. */
    private static final String REMINDED = "reminded.";

    private final Ledger ledger;
    private final Policies policies;
    private final OwnerMail mail;

    public ExpiryReminders(Ledger ledger, Policies policies, OwnerMail mail) {
        this.ledger = ledger;
        this.policies = policies;
        this.mail = mail;
    }

    void send(List<State> states) {
        List<Ref> due = states.stream()
                .filter(state -> !untold(state).isEmpty())
                .map(State::ref)
                .toList();
        if (!due.isEmpty()) {
            ledger.update(transaction -> due.forEach(ref -> remind(transaction, transaction.get(ref))));
        }
    }

    private void remind(Transaction transaction, State state) {
        List<Expiry> untold = untold(state);
        if (untold.isEmpty()) {
            return;
        }
        Registration own = Registrations.read(state).orElseThrow();
        String lines = untold.stream()
                .map(expiry -> expiry.phrase().in(OwnerMail.language(own)))
                .collect(Collectors.joining("\n"));
        mail.send(transaction, own, "expiry", Map.of("due", lines));
        Map<String, Map<String, String>> groups = new HashMap<>();
        untold.forEach(expiry ->
                groups.put(group(expiry), Map.of(group(expiry), expiry.month().toString())));
        transaction.edit(state.ref(), Author.SYSTEM, "remind of expiry", groups);
    }

    private List<Expiry> untold(State state) {
        return Registrations.read(state).stream()
                .filter(found -> found.state() != RegistrationState.CLOSED && found.has(Field.EMAIL))
                .flatMap(found -> Expiry.due(found, ledger.clock().instant()).stream()
                        .filter(expiry -> !state.value(group(expiry))
                                .equals(expiry.month().toString()))
                        .filter(expiry ->
                                policies.of(found.country(), found.kind()).reminders()
                                        && policies.ownerMayChange(found)))
                .toList();
    }

    private static String group(Expiry expiry) {
        return REMINDED + expiry.field().id();
    }
}
