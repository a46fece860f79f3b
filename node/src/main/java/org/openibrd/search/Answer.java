package org.openibrd.search;

import java.util.stream.Collectors;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.Problem;
import org.openibrd.registry.Dossier;

/** What the registry says when asked about a hex ID or a beacon message. */
public sealed interface Answer {
    /** What was asked, decoded as far as it can be. */
    Beacon beacon();

    record Found(Beacon beacon, Dossier dossier) implements Answer {
        /**
         * True if position bits in a typed ID were reset to find it. A slip can look like position bits, and then this
         * may be a neighbour's record.
         */
        public boolean byResetting() {
            return !beacon.isMessage() && !HexId.parse(beacon.input()).equals(beacon.hexId());
        }
    }

    record NotRegistered(Beacon beacon, HexId hexId) implements Answer {}

    /** The text is no hex ID and no message. */
    record Unreadable(Beacon beacon) implements Answer {
        public String reason() {
            return beacon.problems().stream().map(Problem::message).collect(Collectors.joining(" "));
        }
    }
}
