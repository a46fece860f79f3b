package org.openibrd.rescue;

import java.util.List;
import java.util.Optional;

/**
 * An answer with its leads: what else may have been meant and, if nothing was found, whom to ask.
 *
 * @param incomplete why there may be more near matches
 */
public record LookUpResult(
        Answer answer, List<NearMatch> nearMatches, Optional<Referral> referral, Optional<String> incomplete) {
    /** Adds the registry contact that an alert gives, if the site knows of none. */
    public LookUpResult withContactOf(PastedAlert alert) {
        return alert.summary()
                .contact()
                .map(named ->
                        new LookUpResult(answer, nearMatches, referral.map(known -> known.orAsk(named)), incomplete))
                .orElse(this);
    }
}
