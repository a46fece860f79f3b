package org.openibrd.ledger;

import java.util.List;

/**
 * An object with the number of its row at this site, which projections use as their key.
 *
 * @param replacedInRow what a row of release 1.0.0 holds in place of {@link ReplacedTable}; empty for any other row
 */
public record Stored(long id, State state, List<Replaced> replacedInRow) {
    public Stored(long id, State state) {
        this(id, state, List.of());
    }
}
