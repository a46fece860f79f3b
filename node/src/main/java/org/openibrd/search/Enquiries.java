package org.openibrd.search;

import java.util.Optional;
import org.openibrd.accounts.Actor;
import org.openibrd.registry.Policies;

/** Look-ups that never come to a dead end. The desk, the API and the command line all ask here. */
public record Enquiries(LookUps lookUps, NearMatches nearMatches, Policies policies) {
    public Finding ask(Actor actor, String text) {
        Answer answer = lookUps.ask(actor, text);
        return new Finding(
                answer,
                nearMatches.of(actor, answer),
                answer instanceof Answer.Found ? Optional.empty() : Referral.of(policies, answer.beacon()));
    }
}
