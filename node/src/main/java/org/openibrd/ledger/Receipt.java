package org.openibrd.ledger;

import java.util.Set;
import java.util.TreeSet;

/**
 * What became of a batch of changes from another site.
 *
 * @param stored how many were new, quarantined ones among them
 * @param held how many were held already, so that no change was needed
 * @param diverged origins whose changes here and in the batch part ways at some earlier number
 */
public record Receipt(int stored, int held, int quarantined, Set<String> diverged) {
    static final Receipt NONE = new Receipt(0, 0, 0, Set.of());

    Receipt plus(Receipt other) {
        Set<String> both = new TreeSet<>(diverged);
        both.addAll(other.diverged);
        return new Receipt(stored + other.stored, held + other.held, quarantined + other.quarantined, both);
    }
}
