package org.openibrd.registry;

import java.time.Instant;
import java.util.Map;
import java.util.Set;

/**
 * What a look-up, a sign-in and a session need to know of a registration's history.
 *
 * @param since in milliseconds. It and the next three are the {@link Tenure}
 * @param formerPassword true if staff put another owner in, and the password is still the one from before
 * @param numbers the phone numbers that the owner gave
 */
record OwnerFacts(
        long since,
        String version,
        Set<Long> earlierChanges,
        Set<Tenure.Restored> restored,
        boolean formerPassword,
        Map<Field, Given> numbers) {

    /** @param at in seconds */
    record Given(String number, long at) {}

    Tenure tenure() {
        return new Tenure(Instant.ofEpochMilli(since), version, earlierChanges, restored);
    }
}
