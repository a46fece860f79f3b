package org.openibrd.rescue;

import java.util.Optional;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ref;
import org.openibrd.registry.RegistrationKey;

/**
 * Names one SAR note. It is stored as the beacon's short ID, a slash and the note's id. It names no registration, so a
 * note outlasts a sale.
 */
public record SarNoteKey(HexId beacon, String id) {
    public SarNoteKey {
        beacon = beacon.cut();
    }

    /** Empty unless the text is exactly what {@link #toString} gives for some key. */
    public static Optional<SarNoteKey> parse(String stored) {
        String[] parts = stored.split("/", 2);
        return HexId.parse(parts[0])
                .map(beacon -> new SarNoteKey(beacon, parts[parts.length - 1]))
                .filter(key -> key.toString().equals(stored));
    }

    /** What the keys of all of a beacon's notes start with. */
    public static String prefix(HexId beacon) {
        return RegistrationKey.prefix(beacon) + "/";
    }

    public Ref ref() {
        return new Ref(SarNotes.TYPE, toString());
    }

    @Override
    public String toString() {
        return prefix(beacon) + id;
    }
}
