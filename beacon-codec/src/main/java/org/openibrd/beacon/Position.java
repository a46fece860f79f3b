package org.openibrd.beacon;

import java.util.Locale;

/**
 * A point on the earth, in WGS 84 degrees.
 *
 * @param latitude from -90 to 90, south negative
 * @param longitude from -180 to 180, west negative
 */
public record Position(double latitude, double longitude) {
    /** Throws {@link IllegalArgumentException} for a point that is not on the earth. */
    public Position {
        if (!exists(latitude, longitude)) {
            throw new IllegalArgumentException("Latitude must be from -90 to 90 and longitude from -180 to 180");
        }
        // Adding zero turns -0.0 into 0.0, so that equal places are equal.
        latitude += 0.0;
        longitude += 0.0;
    }

    static boolean exists(double latitude, double longitude) {
        return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
    }

    /** Returns a form such as {@code 43.73222 N, 0.96444 E}. */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%.5f %s, %.5f %s",
                Math.abs(latitude),
                latitude < 0 ? "S" : "N",
                Math.abs(longitude),
                longitude < 0 ? "W" : "E");
    }
}
