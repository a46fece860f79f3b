package org.openibrd.ledger;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Where changes are made: in a transaction, or in a draft of one. */
public sealed interface Editor permits Transaction, Draft {
    Instant now();

    /** A random positive number, for keys. */
    long newId();

    /** One of the values that this site keeps for itself. */
    Optional<String> siteState(String name);

    State get(Ref ref);

    /** Gives these groups these values, replacing every version of them that this site holds. */
    State edit(Ref ref, Author author, String action, Map<String, Map<String, String>> groups);

    /** As {@link #edit}, for fields that are each a group by themselves. An empty value clears its field. */
    default State set(Ref ref, Author author, String action, Map<String, String> fields) {
        Map<String, Map<String, String>> groups = new HashMap<>();
        fields.forEach((name, value) -> groups.put(name, value.isEmpty() ? Map.of() : Map.of(name, value)));
        return edit(ref, author, action, groups);
    }
}
