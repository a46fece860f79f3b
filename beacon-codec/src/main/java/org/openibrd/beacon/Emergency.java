package org.openibrd.beacon;

import java.util.List;
import java.util.Set;

/** The nature of distress that a short first-generation message can give. */
public enum Emergency {
    UNSPECIFIED("Unspecified distress"),
    FIRE("Fire or explosion"),
    FLOODING("Flooding"),
    COLLISION("Collision"),
    GROUNDING("Grounding"),
    LISTING("Listing or capsizing"),
    SINKING("Sinking"),
    DISABLED("Disabled"),
    ABANDONING_SHIP("Abandoning ship"),
    MEDICAL("Medical help needed"),
    SPARE("Unassigned code");

    /** An EPIRB sends one of these by number; higher numbers are spare. */
    private static final List<Emergency> MARITIME = List.of(
            UNSPECIFIED, FIRE, FLOODING, COLLISION, GROUNDING, LISTING, SINKING, DISABLED, ABANDONING_SHIP, SPARE);

    /** Any other beacon sends a bit for each of these. */
    private static final List<Emergency> FLAGS = List.of(FIRE, MEDICAL, DISABLED, SPARE);

    private final String label;

    Emergency(String label) {
        this.label = label;
    }

    /** Returns the name for a person. */
    public String label() {
        return label;
    }

    static List<Emergency> decode(int code, boolean maritime) {
        if (maritime || code == 0) {
            return List.of(MARITIME.get(Math.min(code, MARITIME.size() - 1)));
        }
        return FLAGS.stream().filter(flag -> (code & flag.bit()) != 0).toList();
    }

    static int encode(Set<Emergency> emergencies, boolean maritime) {
        for (int code = 0; code < 16; code++) {
            if (Set.copyOf(decode(code, maritime)).equals(emergencies)) {
                return code;
            }
        }
        throw new IllegalArgumentException(
                maritime ? "An EPIRB reports exactly one of " + MARITIME : "An ELT or PLB reports any of " + FLAGS);
    }

    private int bit() {
        return 0b1000 >> FLAGS.indexOf(this);
    }
}
