package org.openibrd.accounts;

import org.openibrd.accounts.SignIns.Outcome;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;

/**
 * What follows a right password: a session, or a ticket to a second step. Every sign-in by password ends here. A ticket is
 * stored as a session whose subject has a prefix, and it opens nothing but its own step.
 */
public final class Admission {
    /** How the subject of every ticket starts. */
    static final String TICKET = "ticket-";

    static final String FOR_CODE = TICKET + "code ";
    static final String FOR_ENROLMENT = TICKET + "enrolment ";

    private final Sessions sessions;
    private final SecondFactors factors;
    private final SecondFactorPolicy policy;

    public Admission(Sessions sessions, SecondFactors factors, SecondFactorPolicy policy) {
        this.sessions = sessions;
        this.factors = factors;
        this.policy = policy;
    }

    Outcome afterPassword(String subject, String version, Actor actor) {
        if (factors.askedOf(actor).isPresent()) {
            return new Outcome.CodeNeeded(sessions.open(FOR_CODE + subject, version, actor.address()));
        }
        return policy.requires(actor) ? enrolment(subject, version, actor) : open(subject, version, actor);
    }

    /** A key that a removed site may know is replaced. A beacon's own password cannot do that for its account. */
    Outcome afterCode(String subject, String version, Actor actor) {
        return !(actor instanceof Actor.Owner) && factors.isExposed(factors.holder(actor))
                ? enrolment(subject, version, actor)
                : open(subject, version, actor);
    }

    Outcome.Opened open(String subject, String version, Actor actor) {
        return new Outcome.Opened(sessions.open(subject, version, actor.address()), actor);
    }

    boolean mayPostpone(Actor actor) {
        return actor.can(Permission.POSTPONE_SECOND_FACTOR) || !policy.requires(actor);
    }

    private Outcome enrolment(String subject, String version, Actor actor) {
        return new Outcome.EnrolmentNeeded(sessions.open(FOR_ENROLMENT + subject, version, actor.address()));
    }
}
