package org.openibrd.ledger;

/** "I hold this origin's changes up to this number, and the last one has this id." */
public record LogPosition(String origin, long number, long id) {}
