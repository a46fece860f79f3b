package org.openibrd.beacon;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What a message says besides identity and position. Each family of protocols has its own. Throughout, {@code
 * internalSource} says that the position is from the beacon's own receiver, and {@code homer} that it has a 121.5 MHz
 * homing transmitter.
 */
public sealed interface Supplement {
    /**
     * The end of a short user message. No check bits protect it.
     *
     * @param automatic the beacon can activate itself as well as by hand
     * @param emergencies the nature of distress; empty if no code was entered
     */
    record ShortUser(boolean automatic, Set<Emergency> emergencies) implements Supplement {
        public ShortUser {
            emergencies = Set.copyOf(emergencies);
        }
    }

    /** The long form of a user protocol. */
    record UserLocation(boolean internalSource) implements Supplement {}

    /** The 26 bits that a long national user message leaves to the country. */
    record NationalUser(int data) implements Supplement {}

    /** A standard location or ship security message. */
    record StandardLocation(boolean internalSource, boolean homer) implements Supplement {}

    /**
     * A national location message.
     *
     * @param internalSource the position is from the beacon's own receiver
     * @param homer the beacon has a 121.5 MHz homing transmitter
     * @param dataForOffsets bits 113-126, if the country uses them for something other than position offsets
     * @param data bits 127-132, which the country defines
     */
    record NationalLocation(boolean internalSource, boolean homer, OptionalInt dataForOffsets, int data)
            implements Supplement {}

    /** A first-generation RLS message. */
    record ReturnLink(boolean internalSource, boolean homer, ReturnLinkStatus status) implements Supplement {}

    /**
     * A first-generation ELT(DT) message.
     *
     * @param activation how the beacon was set off
     * @param altitudeBand 0-13 end at 400, 800, 1200, 1600, 2200, 2800, 3400, 4000, 4800, 5600, 6600, 7600, 8800 and
     *     10000 m; 14 is higher and 15 unknown
     * @param age how fresh the position is
     * @param operator the aircraft operator, when a rotating field carries it
     */
    record DistressTracking(Activation activation, int altitudeBand, PositionAge age, Optional<String> operator)
            implements Supplement {}

    /** A first-generation ELT(DT) withdraws its alert. It carries no position. */
    record Cancellation() implements Supplement {}

    /**
     * The flags of a second-generation message. The rest is in its {@link RotatingField}.
     *
     * @param homingSignal the beacon has a homing signal
     * @param returnLinkEnabled its return link is enabled
     * @param positionSource it has a source of positions, whether or not it has a position yet
     */
    record SecondGeneration(boolean homingSignal, boolean returnLinkEnabled, boolean positionSource)
            implements Supplement {}

    /** The age of an ELT(DT)'s position, in the order of its two-bit code. */
    enum PositionAge {
        /** A rotating field takes the place of the age and the offsets, so the position is coarse. */
        ROTATING_FIELD,
        OLDER_OR_NONE,
        UP_TO_60_SECONDS,
        UP_TO_2_SECONDS;

        static final List<PositionAge> BY_CODE = List.of(values());
    }
}
