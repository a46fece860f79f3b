package org.openibrd.rescue;

import java.util.List;
import java.util.Map;

/**
 * What a pasted text says of one beacon.
 *
 * @param beacon what to look up: its message or its ID, which may be damaged
 * @param summary its time, positions and warnings
 * @param alerts each alert about the beacon by itself: first the one that is shown, then the others from the latest
 * @param facts the kind of alert, its time and its positions in the words that the API has always given
 * @param cautions what to check against the text itself
 * @param doubtful true if one of those concerns the ID
 */
public record PastedAlert(
        String beacon,
        AlertSummary summary,
        List<AlertSummary> alerts,
        Map<String, String> facts,
        List<String> cautions,
        boolean doubtful) {
    /** An alert whose beacon ID cannot be read, to be shown as the others are. */
    public static PastedAlert unnamed(AlertSummary alert) {
        return new PastedAlert("", alert, List.of(alert), Map.of(), List.of(), true);
    }
}
