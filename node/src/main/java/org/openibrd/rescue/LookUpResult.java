package org.openibrd.rescue;

import java.util.List;
import java.util.Optional;

/** An answer with its leads: what else may have been meant and, if nothing was found, whom to ask. */
public record LookUpResult(Answer answer, List<NearMatch> nearMatches, Optional<Referral> referral) {}
