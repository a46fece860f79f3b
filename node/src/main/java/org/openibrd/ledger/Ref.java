package org.openibrd.ledger;

/** Names a replicated object. */
public record Ref(String type, String key) {}
