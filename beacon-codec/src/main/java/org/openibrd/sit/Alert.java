package org.openibrd.sit;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.Position;

/**
 * What a message says about one beacon. A part that is absent or too damaged to read is empty.
 *
 * @param hexId the ID under which the beacon is registered
 * @param rivalId a second ID, when two places that should agree do not; nothing tells which is right
 * @param beacon the decoded beacon message, if one was sent
 * @param detected when the beacon was heard, or first heard
 * @param positions those that the message states, in its order; an encoded one may also be in {@code beacon}
 * @param byShape true if the ID was recognised in free or damaged text, rather than read from its own field
 */
public record Alert(
        Optional<HexId> hexId,
        Optional<HexId> rivalId,
        Optional<Beacon> beacon,
        Optional<Instant> detected,
        List<LabelledPosition> positions,
        boolean byShape) {
    /** A position and where it came from, such as {@code DOPPLER A}, {@code DOA} or {@code GNSS}. */
    public record LabelledPosition(String label, Position position) {}

    public Alert {
        positions = List.copyOf(positions);
    }

    Stream<HexId> ids() {
        return Stream.concat(hexId.stream(), rivalId.stream());
    }
}
