package org.openibrd.search;

import java.util.Map;

/**
 * What a pasted alert says of one beacon.
 *
 * @param beacon what to look up: its message or its ID, which may be damaged
 * @param facts the kind of alert, its time and its positions, each under a label for people
 */
public record Sighting(String beacon, Map<String, String> facts) {}
