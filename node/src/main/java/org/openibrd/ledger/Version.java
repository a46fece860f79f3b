package org.openibrd.ledger;

import java.util.Map;

/** The values that one change gave to one group. */
public record Version(Stamp stamp, Map<String, String> values) {}
