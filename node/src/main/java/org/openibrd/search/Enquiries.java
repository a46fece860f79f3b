package org.openibrd.search;

import java.util.List;
import java.util.Optional;
import org.openibrd.accounts.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.registry.Access;
import org.openibrd.registry.Policies;
import org.openibrd.text.Refusal;

/** Look-ups that never come to a dead end. The desk, the API and the command line all ask here. */
public record Enquiries(LookUps lookUps, NearMatches nearMatches, Policies policies) {
    public Finding ask(Actor actor, String text) {
        Answer answer = lookUps.ask(actor, text);
        return new Finding(
                answer,
                nearMatches.of(actor, answer),
                answer instanceof Answer.Found ? Optional.empty() : Referral.of(policies, answer.beacon()));
    }

    /** As {@link #ask}, but a beacon that the actor may not see does not cost them the alert's other beacons. */
    public Finding ask(Actor actor, Sighting sighting) {
        try {
            return ask(actor, sighting.beacon());
        } catch (Refusal refusal) {
            if (refusal.kind() != Refusal.Kind.FORBIDDEN || !Access.mayQuery(actor)) {
                throw refusal;
            }
            Beacon beacon = Beacon.decode(sighting.beacon());
            return new Finding(
                    new Answer.Withheld(beacon, String.valueOf(refusal.getMessage())),
                    List.of(),
                    Referral.of(policies, beacon));
        }
    }
}
