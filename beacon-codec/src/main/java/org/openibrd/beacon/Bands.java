package org.openibrd.beacon;

import java.util.List;

/** A code that stands for a range of values: one code for each upper limit, then "higher", then "unknown". */
record Bands(String unit, List<Integer> limits) {
    static final Bands ALTITUDE = new Bands(
            " m", List.of(400, 800, 1200, 1600, 2200, 2800, 3400, 4000, 4800, 5600, 6600, 7600, 8800, 10_000));
    static final Bands DILUTION = new Bands("", List.of(1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 30, 50));

    int read(Reading in, int first, String name) {
        return (int) in.field(first, first + 3, name, code -> inWords((int) code));
    }

    private String inWords(int code) {
        if (code == 0) {
            return "Up to " + limits.getFirst() + unit;
        }
        if (code > limits.size()) {
            return "Unknown";
        }
        return "Over " + limits.get(code - 1) + unit
                + (code == limits.size() ? "" : ", up to " + limits.get(code) + unit);
    }
}
