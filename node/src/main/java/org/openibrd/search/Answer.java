package org.openibrd.search;

import java.util.Optional;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.Dossier;

/** What the registry says when asked about a hex ID or a beacon message. */
public sealed interface Answer {
    record Found(Beacon beacon, Dossier dossier) implements Answer {}

    record NotRegistered(Beacon beacon, HexId hexId) implements Answer {}

    /** The text is no hex ID and no message. */
    record Unreadable(String reason, Optional<HexId> suggestion) implements Answer {}
}
