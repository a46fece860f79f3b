package org.openibrd.ledger;

import java.util.Map;

/** The values that one change gave to one group. */
public record Version(Timestamp timestamp, Map<String, String> values) {}
