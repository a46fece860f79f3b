package org.openibrd.beacon;

import java.util.List;

/** A first-generation beacon's homing device, in the order of its two-bit code. */
public enum Homing {
    NONE("None"),
    MHZ_121_5("121.5 MHz"),
    SART("9 GHz SART"),
    OTHER("Other");

    static final List<Homing> BY_CODE = List.of(values());

    private final String label;

    Homing(String label) {
        this.label = label;
    }

    /** Returns the name for a person. */
    public String label() {
        return label;
    }
}
