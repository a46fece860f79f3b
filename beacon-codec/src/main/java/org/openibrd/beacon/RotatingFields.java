package org.openibrd.beacon;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.LongFunction;

/** Reads and writes the second generation's rotating fields of C/S T.018. */
final class RotatingFields {
    private static final int ALTITUDE_FLOOR = -400;
    private static final int ALTITUDE_STEP = 16;
    private static final int ALTITUDE_UNKNOWN = 1023;
    private static final int ANSWERS = 3;

    private RotatingFields() {}

    static RotatingField read(Reading in) {
        int number = (int) in.field(155, 158, "Rotating field", code -> code + ", " + use((int) code));
        return switch (number) {
            case 0 -> general(in);
            case 1 -> inFlight(in);
            case 2 -> returnLink(in);
            case 3 -> new RotatingField.NationalUse(in.nationalUse(159, 202));
            case 4 -> twoWay(in);
            case 15 -> cancellation(in);
            default -> new RotatingField.Spare(number, in.field(159, 202, "Data", unused -> "Unknown layout"));
        };
    }

    private static String use(int number) {
        return switch (number) {
            case 0 -> "general";
            case 1 -> "ELT(DT) in flight";
            case 2 -> "return link";
            case 3 -> "national use";
            case 4 -> "two-way messaging";
            case 15 -> "cancellation";
            default -> "spare";
        };
    }

    private static RotatingField general(Reading in) {
        spare(in, 201, 202);
        return new RotatingField.General(
                (int) in.field(159, 164, "Hours since activation", hours -> hours == 63 ? "63 or more" : "" + hours),
                known(
                        in,
                        165,
                        175,
                        "Minutes since the last fix",
                        minutes -> minutes == 2046 ? "2046 or more" : "" + minutes),
                altitude(in),
                Bands.DILUTION.read(in, 186, "Horizontal dilution of precision"),
                Bands.DILUTION.read(in, 190, "Vertical dilution of precision"),
                Activation.read(in, 194),
                in.choice(
                        196,
                        198,
                        "Battery",
                        "Up to 5%",
                        "Up to 10%",
                        "Up to 25%",
                        "Up to 50%",
                        "Up to 75%",
                        "Over 75%",
                        "Reserved",
                        "Unknown"),
                fix(in, 199));
    }

    private static RotatingField inFlight(Reading in) {
        spare(in, 194, 202);
        return new RotatingField.InFlight(
                known(in, 159, 175, "Time of the last fix", RotatingFields::timeOfDay),
                altitude(in),
                (int) in.field(186, 189, "Trigger", code -> switch ((int) code) {
                    case 1 -> "The crew";
                    case 4 -> "G-switch or deformation";
                    case 8 -> "The avionics";
                    default -> "Spare";
                }),
                fix(in, 190),
                in.choice(192, 193, "Battery", "Up to 33%", "Up to 66%", "Over 66%", "Unknown"));
    }

    private static RotatingField returnLink(Reading in) {
        spare(in, 159, 160);
        spare(in, 163, 166);
        spare(in, 192, 202);
        return new RotatingField.ReturnLink(
                ReturnLinkStatus.read(in, ReturnLinkStatus.Provider.read(in, 167, 169), 161, 170),
                (int) in.field(172, 191, "Echo of the return message", echo -> Bits.hex(echo, 5)));
    }

    private static RotatingField twoWay(Reading in) {
        spare(in, 168, 169);
        List<RotatingField.Answer> answers = new ArrayList<>();
        for (int i = 0; i < ANSWERS; i++) {
            int at = 170 + 11 * i;
            answers.add(
                    new RotatingField.Answer(in.number(at, at + 6, "Question"), in.number(at + 7, at + 10, "Answer")));
        }
        return new RotatingField.TwoWay(
                ReturnLinkStatus.Provider.read(in, 159, 161),
                in.number(162, 166, "Version of the message set"),
                in.flag(167, "Acknowledgement received"),
                answers);
    }

    private static RotatingField cancellation(Reading in) {
        in.note(159, 200, "Fixed bits", "All ones in a cancellation");
        return new RotatingField.Cancellation(
                switch (in.choice(201, 202, "Switched off", "Spare", "Automatically, from outside", "By the user")) {
                    case 1 -> RotatingField.Deactivation.AUTOMATIC_FROM_OUTSIDE;
                    case 2 -> RotatingField.Deactivation.BY_USER;
                    default -> RotatingField.Deactivation.SPARE;
                });
    }

    private static String timeOfDay(long second) {
        return second >= 86_400
                ? "Not a time of day"
                : String.format(Locale.ROOT, "%02d:%02d:%02d UTC", second / 3600, second / 60 % 60, second % 60);
    }

    private static OptionalInt altitude(Reading in) {
        OptionalInt code = known(in, 176, 185, "Altitude", value -> (ALTITUDE_FLOOR + ALTITUDE_STEP * value) + " m");
        return code.isPresent() ? OptionalInt.of(ALTITUDE_FLOOR + ALTITUDE_STEP * code.getAsInt()) : code;
    }

    /** Reads a number for which all ones means unknown. */
    private static OptionalInt known(Reading in, int first, int last, String name, LongFunction<String> meaning) {
        long unknown = Bits.ones(first, last);
        long value = in.field(first, last, name, code -> code == unknown ? "Unknown" : meaning.apply(code));
        return value == unknown ? OptionalInt.empty() : OptionalInt.of((int) value);
    }

    private static RotatingField.Fix fix(Reading in, int first) {
        return RotatingField.Fix.BY_CODE.get(in.choice(first, first + 1, "Satellite fix", "None", "2D", "3D"));
    }

    private static void spare(Reading in, int first, int last) {
        in.note(first, last, "Spare", "Not used");
    }

    static void write(Bits bits, RotatingField field) {
        switch (field) {
            case RotatingField.General general -> writeGeneral(bits, general);
            case RotatingField.InFlight flight -> writeInFlight(bits, flight);
            case RotatingField.ReturnLink link -> {
                bits.set(155, 158, 2);
                link.status().write(bits, 161, 170);
                bits.set(167, 169, link.status().provider().code());
                bits.put(172, 191, "echo", link.echo());
            }
            case RotatingField.NationalUse national -> {
                bits.set(155, 158, 3);
                bits.put(159, 202, "national data", national.data());
            }
            case RotatingField.TwoWay twoWay -> writeTwoWay(bits, twoWay);
            case RotatingField.Spare spare -> {
                if (spare.number() < 5 || spare.number() > 14) {
                    throw new IllegalArgumentException("The spare rotating fields are numbers 5 to 14");
                }
                bits.set(155, 158, spare.number());
                bits.put(159, 202, "data", spare.data());
            }
            case RotatingField.Cancellation cancellation -> {
                bits.set(155, 200, Bits.ones(155, 200));
                bits.set(201, cancellation.deactivation() == RotatingField.Deactivation.BY_USER);
                bits.set(202, cancellation.deactivation() == RotatingField.Deactivation.AUTOMATIC_FROM_OUTSIDE);
            }
        }
    }

    private static void writeGeneral(Bits bits, RotatingField.General field) {
        bits.set(155, 158, 0);
        bits.put(159, 164, "hours since activation", Math.min(63, field.hoursSinceActivation()));
        OptionalInt minutes = field.minutesSinceFix();
        bits.put(165, 175, "minutes since the fix", minutes.isPresent() ? Math.min(2046, minutes.getAsInt()) : 2047);
        writeAltitude(bits, field.altitudeMetres());
        bits.put(186, 189, "HDOP code", field.hdopCode());
        bits.put(190, 193, "VDOP code", field.vdopCode());
        bits.set(194, 195, field.activation().code());
        bits.put(196, 198, "battery code", field.batteryCode());
        bits.set(199, 200, RotatingField.Fix.BY_CODE.indexOf(field.fix()));
    }

    private static void writeInFlight(Bits bits, RotatingField.InFlight field) {
        if (field.fixSecondOfDay().stream().anyMatch(second -> second < 0 || second >= 86_400)) {
            throw new IllegalArgumentException("The second of the day must be from 0 to 86399");
        }
        bits.set(155, 158, 1);
        bits.set(159, 175, field.fixSecondOfDay().orElse((int) Bits.ones(159, 175)));
        writeAltitude(bits, field.altitudeMetres());
        bits.put(186, 189, "trigger code", field.triggerCode());
        bits.set(190, 191, RotatingField.Fix.BY_CODE.indexOf(field.fix()));
        bits.put(192, 193, "battery code", field.batteryCode());
    }

    private static void writeTwoWay(Bits bits, RotatingField.TwoWay field) {
        if (field.answers().size() != ANSWERS) {
            throw new IllegalArgumentException("A two-way field holds exactly three answers; fill it up with zeros");
        }
        bits.set(155, 158, 4);
        bits.set(159, 161, field.provider().code());
        bits.put(162, 166, "version of the message set", field.messageSetVersion());
        bits.set(167, field.acknowledged());
        for (int i = 0; i < ANSWERS; i++) {
            int at = 170 + 11 * i;
            bits.put(at, at + 6, "question", field.answers().get(i).question());
            bits.put(at + 7, at + 10, "answer", field.answers().get(i).answer());
        }
    }

    /** Writes the nearest altitude that the field can hold. */
    private static void writeAltitude(Bits bits, OptionalInt metres) {
        long code = ALTITUDE_UNKNOWN;
        if (metres.isPresent()) {
            long steps = Math.round(((double) metres.getAsInt() - ALTITUDE_FLOOR) / ALTITUDE_STEP);
            code = Math.clamp(steps, 0, ALTITUDE_UNKNOWN - 1);
        }
        bits.set(176, 185, code);
    }
}
