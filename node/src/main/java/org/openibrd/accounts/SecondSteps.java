package org.openibrd.accounts;

import java.util.Optional;
import org.openibrd.accounts.SignIns.Outcome;
import org.openibrd.auth.Actor;
import org.openibrd.journal.Journal;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** Finishes a sign-in for which {@link Admission} gave a ticket. */
public final class SecondSteps {
    /** A ticket that is still good, and whom it would sign in. */
    public record Ticket(String token, Actor actor, Sessions.Session session) {
        @Override
        public String toString() {
            return "Ticket of " + actor.name();
        }
    }

    private final SignIns signIns;
    private final Sessions sessions;
    private final Admission admission;
    private final SecondFactors factors;
    private final CodeChecks codes;
    private final Journal journal;

    public SecondSteps(
            SignIns signIns,
            Sessions sessions,
            Admission admission,
            SecondFactors factors,
            CodeChecks codes,
            Journal journal) {
        this.signIns = signIns;
        this.sessions = sessions;
        this.admission = admission;
        this.factors = factors;
        this.codes = codes;
        this.journal = journal;
    }

    public Optional<Ticket> forCode(String token, String address) {
        return find(Admission.FOR_CODE, token, address);
    }

    public Optional<Ticket> forEnrolment(String token, String address) {
        return find(Admission.FOR_ENROLMENT, token, address);
    }

    public Outcome giveCode(Ticket ticket, String code) {
        Actor actor = ticket.actor();
        factors.askedOf(actor).ifPresent(holder -> codes.require(holder, code, actor.address()));
        return spend(
                ticket,
                admission.afterCode(ticket.session().subject(), ticket.session().passwordVersion(), actor));
    }

    public Outcome enrol(Ticket ticket, String offer, String code) {
        factors.enrol(ticket.actor(), offer, code);
        return spend(ticket, signIns.reopen(ticket.actor()));
    }

    public boolean mayPostpone(Ticket ticket) {
        return admission.mayPostpone(ticket.actor());
    }

    public Outcome postpone(Ticket ticket) {
        Actor actor = ticket.actor();
        if (!mayPostpone(ticket)) {
            journal.access(actor.name(), actor.address(), "sign-in without second factor refused");
            throw RefusedException.forbidden(Phrase.of("factor.refused.required"));
        }
        journal.access(actor.name(), actor.address(), PostponedFactors.EVENT);
        return spend(
                ticket,
                admission.open(ticket.session().subject(), ticket.session().passwordVersion(), actor));
    }

    private Outcome spend(Ticket ticket, Outcome outcome) {
        sessions.close(ticket.token());
        journal.access(ticket.actor().name(), ticket.actor().address(), SignIns.event(outcome));
        return outcome;
    }

    /** A ticket ends as its session would: with time, a new password, or a change of the second factor. */
    private Optional<Ticket> find(String step, String token, String address) {
        Optional<Ticket> found = sessions.peek(token)
                .filter(stored -> stored.subject().startsWith(step))
                .map(stored -> stored.withSubject(stored.subject().substring(step.length())))
                .flatMap(session -> signIns.actor(session, address).map(actor -> new Ticket(token, actor, session)));
        if (found.isEmpty()) {
            journal.access(SignIns.UNKNOWN, address, "second step refused");
        }
        return found;
    }
}
