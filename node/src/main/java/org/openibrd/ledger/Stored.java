package org.openibrd.ledger;

/** An object with the number of its row at this site, which projections use as their key. */
public record Stored(long id, State state) {}
