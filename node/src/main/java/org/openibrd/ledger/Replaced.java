package org.openibrd.ledger;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** A change's version of a group has been replaced. This is remembered, so that a version that arrives late stays replaced. */
public record Replaced(String group, long changeId) {
    static Set<Replaced> by(Collection<Change> changes) {
        Set<Replaced> replaced = new HashSet<>();
        for (Change change : changes) {
            for (Write write : change.writes()) {
                for (long id : write.replaces()) {
                    replaced.add(new Replaced(write.group(), id));
                }
            }
        }
        return replaced;
    }
}
