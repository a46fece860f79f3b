package org.openibrd.beacon;

import java.util.List;

/** How a beacon was set off, in the order of its two-bit code. */
public enum Activation {
    MANUAL,
    AUTOMATIC_BY_BEACON,
    AUTOMATIC_FROM_OUTSIDE,
    SPARE;

    private static final List<Activation> BY_CODE = List.of(values());

    static Activation read(Reading in, int first) {
        return BY_CODE.get(in.choice(
                first, first + 1, "Activation", "Manual", "Automatic, by the beacon", "Automatic, from outside"));
    }

    int code() {
        return BY_CODE.indexOf(this);
    }
}
