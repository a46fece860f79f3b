package org.openibrd.sit;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.beacon.Position;

/** The two ways in which messages give a position. */
final class Coordinates {
    private static final String MINUTES = " ++([0-5]?\\d(?:\\.\\d{1,4})?) *+";

    /** Such as {@code 01 22.2N 103 59.9E}. */
    static final Pattern IN_MINUTES =
            SitText.pattern("(\\d{1,2})" + MINUTES + "([NS])[\\s,-]*+(\\d{1,3})" + MINUTES + "([EW])");

    /** Some senders drop leading zeros. A number that lost its sign or a decimal is not believed. */
    private static final Pattern DEGREES = Pattern.compile("[+-]\\d{1,3}\\.\\d{3,9}");

    private Coordinates() {}

    /** Reads a match of {@link #IN_MINUTES}. */
    static Optional<Position> ofMinutes(Matcher place) {
        return onEarth(degrees(place, 1), degrees(place, 4));
    }

    /** Reads such as {@code -18.000} and {@code +132.000}. */
    static Optional<Position> ofDegrees(String latitude, String longitude) {
        return DEGREES.matcher(latitude).matches() && DEGREES.matcher(longitude).matches()
                ? onEarth(Double.parseDouble(latitude), Double.parseDouble(longitude))
                : Optional.empty();
    }

    private static Optional<Position> onEarth(double north, double east) {
        return Math.abs(north) <= 90 && Math.abs(east) <= 180
                ? Optional.of(new Position(north, east))
                : Optional.empty();
    }

    private static double degrees(Matcher place, int group) {
        double degrees = Integer.parseInt(place.group(group)) + Double.parseDouble(place.group(group + 1)) / 60;
        return "SsWw".contains(place.group(group + 2)) ? -degrees : degrees;
    }
}
