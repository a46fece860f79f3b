package org.openibrd.rescue;

import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.registry.Access;
import org.openibrd.registry.Policies;
import org.openibrd.text.RefusedException;

/** Look-ups that never come to a dead end. The desk, the API and the command line all ask here. */
public record LookUpService(LookUps lookUps, NearMatches nearMatches, Policies policies) {
    public LookUpResult ask(Actor actor, String text) {
        Answer answer = lookUps.ask(actor, text);
        return new LookUpResult(
                answer,
                nearMatches.of(actor, answer),
                answer instanceof Answer.Found ? Optional.empty() : Referral.of(policies, answer.beacon()));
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
                    Referral.of(policies, beacon));
        }
    }
}
