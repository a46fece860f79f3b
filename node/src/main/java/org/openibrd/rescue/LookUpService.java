package org.openibrd.rescue;

import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.registry.Access;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Validation;
import org.openibrd.search.Readiness;
import org.openibrd.text.RefusedException;

/** Look-ups that never come to a dead end. The desk, the API and the command line all ask here. */
public record LookUpService(LookUps lookUps, NearMatches nearMatches, Policies policies, Readiness searches) {
    private static final String INCOMPLETE =
            "This site is still preparing searches, so the near matches may lack another ID "
                    + "with the same MMSI, call sign, tail number or 24-bit address. ";

    public LookUpResult ask(Actor actor, String text) {
        Answer answer = lookUps.ask(actor, text);
        // Before the near matches are sought, since the preparing may end meanwhile.
        boolean incomplete = !(answer instanceof Answer.Found)
                && searches.isPreparing()
                && !Validation.identity(answer.beacon()).isEmpty();
        return new LookUpResult(
                answer,
                nearMatches.of(actor, answer),
                answer instanceof Answer.Found ? Optional.empty() : Referral.of(policies, answer.beacon()),
                incomplete ? Optional.of(INCOMPLETE + searches.advice()) : Optional.empty());
    }

    /** As {@link #ask}, but a beacon that the actor may not see does not cost them the alert's other beacons. */
    public LookUpResult ask(Actor actor, PastedAlert pastedAlert) {
        try {
            return ask(actor, pastedAlert.beacon());
        } catch (RefusedException e) {
            if (e.kind() != RefusedException.Kind.FORBIDDEN || !Access.mayQuery(actor)) {
                throw e;
            }
            Beacon beacon = Beacon.decode(pastedAlert.beacon());
            return new LookUpResult(
                    new Answer.Withheld(beacon, String.valueOf(e.getMessage())),
                    List.of(),
                    Referral.of(policies, beacon),
                    Optional.empty());
        }
    }
}
