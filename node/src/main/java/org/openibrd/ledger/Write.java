package org.openibrd.ledger;

import java.util.List;
import java.util.Map;

/**
 * The new values of one merge group. A field that is absent is empty.
 *
 * @param replaces the ids of the timestamps of every version of the group that the author's site held
 */
public record Write(String group, List<Long> replaces, Map<String, String> values) {
    public Write {
        replaces = List.copyOf(replaces);
        values = Map.copyOf(values);
    }
}
