package org.openibrd.beacon;

import java.util.List;
import java.util.OptionalInt;

/** Bits 155-202 of a second-generation message, whose content changes from burst to burst. */
public sealed interface RotatingField {
    /**
     * Field 0, which every beacon sends.
     *
     * @param hoursSinceActivation stops at 63
     * @param minutesSinceFix stops at 2046
     * @param altitudeMetres from -400 to 15952, in steps of 16
     * @param hdopCode 0-13 end at 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 30 and 50; 14 is higher and 15 unknown
     * @param vdopCode the same for vertical dilution of precision
     * @param activation how the beacon was set off
     * @param batteryCode 0-5 end at 5, 10, 25, 50, 75 and 100%; 6 is reserved and 7 unknown
     * @param fix the kind of satellite fix
     */
    record General(
            int hoursSinceActivation,
            OptionalInt minutesSinceFix,
            OptionalInt altitudeMetres,
            int hdopCode,
            int vdopCode,
            Activation activation,
            int batteryCode,
            Fix fix)
            implements RotatingField {}

    /**
     * Field 1, from an ELT(DT) in flight.
     *
     * @param fixSecondOfDay the UTC time of the last fix
     * @param altitudeMetres from -400 to 15952, in steps of 16
     * @param triggerCode 1 the crew, 4 a G-switch or deformation, 8 the avionics; others are spare
     * @param fix the kind of satellite fix
     * @param batteryCode 0 up to 33%, 1 up to 66%, 2 more, 3 unknown
     */
    record InFlight(OptionalInt fixSecondOfDay, OptionalInt altitudeMetres, int triggerCode, Fix fix, int batteryCode)
            implements RotatingField {}

    /** Field 2: the state of the return link, with a 20-bit echo of the last return message. */
    record ReturnLink(ReturnLinkStatus status, int echo) implements RotatingField {}

    /** Field 3: 44 bits that the country defines. */
    record NationalUse(long data) implements RotatingField {}

    /** Field 4: two-way messaging, with three questions and their answers from a numbered set of messages. */
    record TwoWay(ReturnLinkStatus.Provider provider, int messageSetVersion, boolean acknowledged, List<Answer> answers)
            implements RotatingField {
        public TwoWay {
            answers = List.copyOf(answers);
        }
    }

    /** Fields 5 to 14, which are not assigned yet, with their 44 bits. */
    record Spare(int number, long data) implements RotatingField {}

    /** Field 15: the beacon withdraws its alert. */
    record Cancellation(Deactivation deactivation) implements RotatingField {}

    /** A seven-bit question and the four-bit answer given to it. */
    record Answer(int question, int answer) {}

    /** The kind of satellite fix, in the order of its two-bit code. */
    enum Fix {
        NONE,
        TWO_D,
        THREE_D,
        SPARE;

        static final List<Fix> BY_CODE = List.of(values());
    }

    /** How a beacon was switched off, in the order of its two-bit code. */
    enum Deactivation {
        SPARE,
        AUTOMATIC_FROM_OUTSIDE,
        BY_USER
    }
}
