package org.openibrd.ledger;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Where changes are made: in a transaction, or in a draft of one. */
public sealed interface Editor permits Transaction, Draft {
    Instant now();

    ObjectTypes types();

    /** A random positive number, for keys. */
    long newId();

    /** One of the values that this site keeps for itself. */
    Optional<String> siteState(String name);

    State get(Ref ref);

    /** Gives these groups these values, replacing every version of them that this site holds. */
    State edit(Ref ref, Author author, String action, Map<String, Map<String, String>> groups);

    /** As {@link #edit}, with the fields grouped as their type {@link ObjectType.Merge merges}. An empty value clears its field. */
    default State set(Ref ref, Author author, String action, Map<String, String> fields) {
        if (types().get(ref.type()).merge() == ObjectType.Merge.AS_ONE) {
            return edit(ref, author, action, Map.of(ref.type(), fields));
        }
        Map<String, Map<String, String>> groups = new HashMap<>();
        fields.forEach((name, value) -> groups.put(name, value.isEmpty() ? Map.of() : Map.of(name, value)));
        return edit(ref, author, action, groups);
    }
}
