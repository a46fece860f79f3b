package org.openibrd.ledger;

import java.util.List;

/**
 * What a transaction has added to one object's history.
 *
 * @param changes in the order of the log. Empty if the object has been merged afresh, as in a repair
 * @param after absent, as {@code before} then is, if the changes were logged without being merged
 */
public record ObjectUpdate(long objectId, State before, List<Change> changes, State after) {}
