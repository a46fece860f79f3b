package org.openibrd.rescue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.Problem;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Trip;

/** What the registry says when asked about a hex ID or a beacon message. */
public sealed interface Answer {
    /** What was asked, decoded as far as it can be. */
    Beacon beacon();

    /** {@code trips} has those of each registration that has any, if whoever asked may see them. */
    record Found(Beacon beacon, Dossier dossier, Map<RegistrationKey, List<Trip>> trips) implements Answer {
        /**
         * True if position bits in a typed ID were reset to find it. A typo can look like position bits, and then this
         * may be a neighbour's record.
         */
        public boolean byResetting() {
            return !beacon.isMessage() && !HexId.parse(beacon.input()).equals(beacon.hexId());
        }

        /** Why the record may not be the one that was meant, if the ID was not found just as it was given. */
        public Optional<String> doubt() {
            if (byResetting()) {
                return Optional.of(
                        "The ID given, " + HexId.parse(beacon.input()).orElseThrow()
                                + ", is not registered as it stands. It seems to hold a position, so those bits were reset."
                                + " A miscopied digit would look the same: check each one.");
            }
            return beacon.corrected()
                    ? Optional.of("The message had wrong bits, which its check bits corrected. Worse damage can"
                            + " look the same: compare the ID with the alert's.")
                    : Optional.empty();
        }
    }

    record NotRegistered(Beacon beacon, HexId hexId) implements Answer {}

    /** The beacon is of a country that whoever asked may not see. Nothing is said of its registration. */
    record Withheld(Beacon beacon, String reason) implements Answer {}

    /** The text is no hex ID and no message. */
    record Unreadable(Beacon beacon) implements Answer {
        public String reason() {
            return beacon.problems().stream().map(Problem::message).collect(Collectors.joining(" "));
        }
    }
}
