package org.openibrd.beacon;

import org.jspecify.annotations.Nullable;

/** Where and how finely each first-generation family codes a position. Angles are in seconds of arc. */
enum Grid {
    USER(108, 11, 4, 240, 0xFE0FF0, 0, 0),
    STANDARD(65, 9, 0, 900, 0x0FFBFF, 113, 5),
    NATIONAL(59, 12, 5, 120, 0x3F81FE0, 113, 2),
    /** Shared by RLS and ELT(DT). */
    HALF_DEGREE(67, 8, 0, 1800, 0x3FDFF, 115, 4);

    private static final int DEGREE = 3600;
    private static final int NO_OFFSET = 0b1111;

    /** The first bit of the coarse position. */
    final int first;
    /** The last bit of the coarse position. */
    final int last;

    private final int longitudeFirst;
    private final int minuteWidth;
    private final int step;
    private final long noPosition;
    private final int offsetFirst;
    private final int offsetWidth;

    /**
     * Each coordinate is a hemisphere bit and a magnitude, one bit wider for longitude. The magnitude counts steps, or,
     * if it has minute bits, is whole degrees followed by steps. An offset is a sign, minutes, and four bits of 4″.
     */
    Grid(
            int first,
            int latitudeWidth,
            int minuteWidth,
            int step,
            long noPosition,
            int offsetFirst,
            int offsetMinuteWidth) {
        this.first = first;
        this.longitudeFirst = first + 1 + latitudeWidth;
        this.last = longitudeFirst + 1 + latitudeWidth;
        this.minuteWidth = minuteWidth;
        this.step = step;
        this.noPosition = noPosition;
        this.offsetFirst = offsetFirst;
        this.offsetWidth = 1 + offsetMinuteWidth + 4;
    }

    /** Returns the grid of a protocol whose position lies within the bits of its ID, else null. */
    static @Nullable Grid inIdOf(Protocol protocol) {
        return switch (protocol.family()) {
            case STANDARD_LOCATION -> STANDARD;
            case NATIONAL_LOCATION -> NATIONAL;
            case RLS, ELT_DT -> HALF_DEGREE;
            case USER, SPARE_LOCATION, SECOND_GENERATION -> null;
        };
    }

    boolean isDefault(Bits bits) {
        return bits.get(first, last) == noPosition;
    }

    void setDefault(Bits bits) {
        bits.set(first, last, noPosition);
    }

    void read(Reading in, boolean withOffsets) {
        int latitudeOffset = withOffsets ? readOffset(in, offsetFirst, "Latitude offset") : 0;
        int longitudeOffset = withOffsets ? readOffset(in, offsetFirst + offsetWidth, "Longitude offset") : 0;
        if (isDefault(in.bits)) {
            in.note(first, last, "Position", "None");
            return;
        }
        double latitude = readCoordinate(in, first, longitudeFirst - 1, "Latitude", "NS", latitudeOffset);
        double longitude = readCoordinate(in, longitudeFirst, last, "Longitude", "EW", longitudeOffset);
        in.setPosition(latitude, longitude, first, last);
    }

    private double readCoordinate(Reading in, int from, int to, String name, String hemispheres, int offset) {
        int hemisphere = (int) in.bits.get(from, from);
        int magnitude = (int) in.bits.get(from + 1, to);
        int coarse = minuteWidth == 0
                ? magnitude * step
                : (magnitude >> minuteWidth) * DEGREE + (magnitude & ((1 << minuteWidth) - 1)) * step;
        in.field(
                from,
                to,
                name,
                unused -> coarse / DEGREE + "° " + coarse % DEGREE / 60 + "′ " + hemispheres.charAt(hemisphere));
        // The offset moves the unsigned value: 100° W and +30′ make 100° 30′ W.
        return (hemisphere == 1 ? -1.0 : 1.0) * (coarse + offset) / DEGREE;
    }

    private int readOffset(Reading in, int from, String name) {
        int to = from + offsetWidth - 1;
        int fours = (int) in.bits.get(to - 3, to);
        if (fours == NO_OFFSET) {
            in.note(from, to, name, "None");
            return 0;
        }
        int minutes = (int) in.bits.get(from + 1, to - 4);
        boolean plus = in.bits.isSet(from);
        in.field(from, to, name, unused -> (plus ? "+" : "−") + minutes + "′ " + 4 * fours + "″");
        return (plus ? 1 : -1) * (60 * minutes + 4 * fours);
    }

    void write(Bits bits, @Nullable Position position, boolean withOffsets) {
        int latitudeOffset = 0;
        int longitudeOffset = 0;
        if (position == null) {
            setDefault(bits);
        } else {
            latitudeOffset = writeCoordinate(bits, first, longitudeFirst - 1, position.latitude());
            longitudeOffset = writeCoordinate(bits, longitudeFirst, last, position.longitude());
        }
        if (withOffsets) {
            writeOffset(bits, offsetFirst, latitudeOffset, position != null);
            writeOffset(bits, offsetFirst + offsetWidth, longitudeOffset, position != null);
        }
    }

    /** Writes the nearest coarse value and returns what is left over, to the nearest 4″. */
    private int writeCoordinate(Bits bits, int from, int to, double degrees) {
        double seconds = Math.abs(degrees) * DEGREE;
        int coarse = (int) Math.round(seconds / step) * step;
        bits.set(from, degrees < 0);
        bits.set(
                from + 1,
                to,
                minuteWidth == 0 ? coarse / step : ((coarse / DEGREE) << minuteWidth) | (coarse % DEGREE / step));
        return (int) Math.round(seconds / 4) * 4 - coarse;
    }

    private void writeOffset(Bits bits, int from, int seconds, boolean known) {
        int to = from + offsetWidth - 1;
        bits.set(from, seconds >= 0);
        bits.set(from + 1, to - 4, Math.abs(seconds) / 60);
        bits.set(to - 3, to, known ? Math.abs(seconds) % 60 / 4 : NO_OFFSET);
    }
}
