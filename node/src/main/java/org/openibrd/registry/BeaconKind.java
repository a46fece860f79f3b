package org.openibrd.registry;

import java.util.Map;
import org.openibrd.beacon.Beacon;

/** The three kinds of beacon that are registered (D.001 2.2). A second-generation ID need not say which it is. */
public enum BeaconKind {
    EPIRB,
    ELT,
    PLB,
    UNKNOWN;

    public static BeaconKind of(Beacon beacon) {
        return beacon.likelyType()
                .map(type -> switch (type) {
                    case EPIRB -> EPIRB;
                    case ELT, ELT_DT -> ELT;
                    case PLB -> PLB;
                    default -> UNKNOWN;
                })
                .orElse(UNKNOWN);
    }

    /** The kind that was entered, which D.001 7.3.2 lets override the decoded one. */
    public static BeaconKind of(Beacon beacon, Map<Field, String> values) {
        String entered = values.getOrDefault(Field.KIND, "");
        return FieldType.KIND.codes().contains(entered) ? valueOf(entered) : of(beacon);
    }
}
