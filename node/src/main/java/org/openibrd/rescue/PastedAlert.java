package org.openibrd.rescue;

import java.util.List;
import java.util.Map;

/**
 * What a pasted text says of one beacon.
 *
 * @param beacon what to look up: its message or its ID, which may be damaged
 * @param summary its time, positions and warnings
 * @param facts the kind of alert, its time and its positions as the API's {@code alert} words them; not for pages
 * @param cautions what to check against the text itself
 * @param doubtful true if one of those concerns the ID
 */
public record PastedAlert(
        String beacon, AlertSummary summary, Map<String, String> facts, List<String> cautions, boolean doubtful) {}
