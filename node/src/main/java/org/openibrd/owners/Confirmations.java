package org.openibrd.owners;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Access;
import org.openibrd.registry.ConfirmationStatus;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Saves;

/** Asking owners to confirm their registrations, and taking their answers (D.001 2.6.5, D.002 8.12). */
public final class Confirmations {
    public static final String PATH = "/confirm";

    private static final String REQUEST = "confirmation-request";

    private final Ledger ledger;
    private final Policies policies;
    private final Saves saves;
    private final OwnerMail mail;
    private final OneUseLink link;

    public Confirmations(Ledger ledger, Policies policies, Saves saves, OwnerMail mail, FederationSecret secret) {
        this.ledger = ledger;
        this.policies = policies;
        this.saves = saves;
        this.mail = mail;
        this.link = new OneUseLink(
                secret,
                PATH,
                Duration.ofDays(180),
                state -> Registrations.read(state).orElseThrow().touched().toString());
    }

    /** Two years after the last change or confirmation. */
    public static Instant nextDue(Registration registration) {
        return registration.touched().atOffset(ZoneOffset.UTC).plusYears(2).toInstant();
    }

    public Saved confirm(Actor actor, RegistrationKey key) {
        return saves.commit(transaction -> confirm(transaction, actor, key));
    }

    /** The beacon that the token may still confirm. Nothing changes, so a mail scanner may ask. */
    public HexId confirmable(String token) {
        return link.open(token, ledger::get, ledger.clock().instant()).hexId();
    }

    public Saved confirmByLink(Actor by, String token) {
        return saves.commit(transaction -> {
            Registration own = link.open(token, transaction::get, transaction.now());
            return confirm(transaction, own.owner(by.address()), own.key());
        });
    }

    /** Takes the tag of any mail that was refused for good. */
    public void undeliverable(String tag) {
        if (tag.startsWith(REQUEST + " ")) {
            ledger.update(transaction -> {
                State state = transaction.get(Registrations.ref(tag.substring(REQUEST.length() + 1)));
                if (ConfirmationStatus.REQUEST_SENT.matches(
                        Registrations.stored(state).getOrDefault(Field.CONFIRMATION_STATUS, ""))) {
                    RegistrationWriter.noteBySystem(
                            transaction,
                            state,
                            Map.of(Field.CONFIRMATION_STATUS, ConfirmationStatus.UNDELIVERABLE.code()),
                            "undeliverable");
                }
            });
        }
    }

    /** Asks the owners of those that are due. */
    void request(List<State> states) {
        Instant horizon = horizon();
        List<Ref> due = states.stream()
                .filter(state -> isDue(state, horizon))
                .map(State::ref)
                .toList();
        if (due.isEmpty()) {
            return;
        }
        ledger.update(transaction -> due.stream()
                .map(transaction::get)
                .filter(state -> isDue(state, horizon))
                .forEach(state -> {
                    mail.send(
                            transaction,
                            Registrations.read(state).orElseThrow(),
                            REQUEST,
                            Map.of("link", link.issue(state, transaction.now())));
                    RegistrationWriter.noteBySystem(
                            transaction,
                            state,
                            Map.of(
                                    Field.CONFIRMATION_STATUS,
                                    ConfirmationStatus.REQUEST_SENT.code(),
                                    Field.CONFIRM_PRINT_DATE,
                                    now(transaction)),
                            "request confirmation");
                }));
    }

    /** An owner is asked now if the two years end by then. */
    Instant horizon() {
        return ledger.clock().instant().plus(new ConfirmationPolicy(ledger).leadTime());
    }

    boolean isDue(State state, Instant horizon) {
        return Registrations.read(state)
                .filter(found -> found.state() != RegistrationState.CLOSED && !found.isArchived())
                .filter(found -> found.has(Field.EMAIL) && !found.has(Field.STATUS))
                .filter(found -> !nextDue(found).isAfter(horizon) && !wasAsked(found))
                .filter(found -> policies.of(found.country(), found.kind()).reminders())
                .filter(policies::ownerMayChange)
                .isPresent();
    }

    /** By date, not by status: an edit made at another site during the request leaves the status at SENT. */
    private static boolean wasAsked(Registration registration) {
        return registration.has(Field.CONFIRM_PRINT_DATE)
                && Instant.parse(registration.get(Field.CONFIRM_PRINT_DATE)).isAfter(registration.touched());
    }

    private Saves.Written confirm(Transaction transaction, Actor actor, RegistrationKey key) {
        State state = transaction.get(key.ref());
        if (Registrations.read(state)
                .filter(found -> Access.mayEdit(actor, found))
                .isEmpty()) {
            throw Access.forbidden(actor);
        }
        policies.requireMayChange(actor, Registrations.read(state).orElseThrow());
        if (wasJustConfirmed(Registrations.read(state).orElseThrow(), transaction.now())) {
            return new Saves.Written(state);
        }
        State confirmed = new RegistrationWriter(transaction, actor)
                .note(
                        state,
                        Map.of(
                                Field.CONFIRMATION_STATUS,
                                ConfirmationStatus.CONFIRMED.code(),
                                Field.CONFIRMED_DATE,
                                now(transaction)),
                        "confirm");
        if (actor instanceof Actor.Owner) {
            mail.confirmed(transaction, Registrations.read(confirmed).orElseThrow());
        }
        return new Saves.Written(confirmed);
    }

    /** Confirming again within a day says nothing new, and is worth no change and no letter. */
    private static boolean wasJustConfirmed(Registration own, Instant now) {
        return ConfirmationStatus.CONFIRMED.matches(own.get(Field.CONFIRMATION_STATUS))
                && Duration.between(own.touched(), now).abs().toDays() == 0;
    }

    private static String now(Transaction transaction) {
        return transaction.now().truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
