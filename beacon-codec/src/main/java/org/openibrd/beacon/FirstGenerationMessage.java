package org.openibrd.beacon;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a first-generation message, bits 1-144 of C/S T.001. */
final class FirstGenerationMessage {
    static final long NORMAL_SYNC = 0xFFFE2F;
    static final long SELF_TEST_SYNC = 0xFFFED0;

    /** Bits 67-85 and 107-132 of an ELT(DT) cancellation. */
    static final long CANCELLATION_FIRST = 0b111111010_1111111010;

    static final long CANCELLATION_SECOND = 0b00111100_011110000_011110000;

    private FirstGenerationMessage() {}

    static void read(Reading in, InputForm form) {
        in.generation = OptionalInt.of(1);
        int end = form == InputForm.MSG22 || form == InputForm.MSG28 ? 112 : 144;
        if (form == InputForm.MSG28 || form == InputForm.MSG36) {
            sync(in);
        }
        BchCheck first = Bch.FIRST_FIELD.correct(in.bits);
        if (!first.passed()) {
            Bch.FIRST_FIELD.reject(in, end);
            return;
        }
        in.transmission.bch = List.of(first);
        Bch.FIRST_FIELD.explain(in, first);
        // Ground stations pad and cut messages, so only this bit tells long from short.
        boolean isLong = in.choice(25, 25, "Format", "Short message", "Long message") == 1;
        Protocol protocol = FirstGenerationId.identity(in);
        Grid grid = Grid.inIdOf(protocol);
        in.hexId = FirstGenerationId.canonical(in.bits, grid);

        if (protocol == Protocol.ORBITOGRAPHY) {
            in.note(107, end, "System data", "Not checked");
            return;
        }
        if (!isLong) {
            shortMessage(in, protocol, end);
        } else if (secondFieldUsable(in, first, end)) {
            secondField(in, protocol);
            return;
        }
        if (protocol.family() == Protocol.Family.ELT_DT && in.bits.get(67, 85) == CANCELLATION_FIRST) {
            in.note(67, 85, "Position", "The cancellation pattern, which no second field confirms");
        } else if (grid != null) {
            grid.read(in, false);
        }
    }

    private static void sync(Reading in) {
        long pattern = in.bits.get(1, 24);
        in.transmission.selfTest = pattern == SELF_TEST_SYNC;
        if (in.transmission.selfTest || pattern == NORMAL_SYNC) {
            in.note(1, 24, "Synchronisation", in.transmission.selfTest ? "Self-test" : "Normal burst");
        } else {
            in.note(1, 24, "Synchronisation", "Unknown pattern");
            in.problem(
                    Problem.Kind.SYNC,
                    1,
                    24,
                    "A message of this length must start with FFFE2F, or FFFED0 for a self-test.");
        }
    }

    private static void shortMessage(Reading in, Protocol protocol, int end) {
        if (end > 112) {
            in.note(113, end, "Padding", "Not part of a short message");
        }
        if (protocol.family() != Protocol.Family.USER) {
            in.note(107, 112, "Unprotected bits", "Not decoded");
            in.problem(
                    Problem.Kind.SHORT_LOCATION,
                    25,
                    26,
                    "A location protocol is no longer allowed in a short message.");
            return;
        }
        boolean entered = in.flag(107, "Emergency code entered");
        boolean automatic = in.choice(108, 108, "Activation", "Manual only", "Manual or automatic") == 1;
        List<Emergency> emergencies = entered
                ? Emergency.decode(
                        (int) in.bits.get(109, 112), in.coding.beaconType.equals(Optional.of(BeaconType.EPIRB)))
                : List.of();
        in.field(
                109,
                112,
                "Nature of distress",
                unused -> entered
                        ? emergencies.stream().map(Emergency::label).collect(Collectors.joining("; "))
                        : "None given");
        in.transmission.supplement = Optional.of(new Supplement.ShortUser(automatic, Set.copyOf(emergencies)));
    }

    private static boolean secondFieldUsable(Reading in, BchCheck first, int end) {
        BchCheck second = end < 144 ? BchCheck.ABSENT : checkSecondField(in.bits);
        in.transmission.bch = List.of(first, second);
        if (second.passed()) {
            Bch.SECOND_FIELD.explain(in, second);
        } else {
            in.note(107, end, "Second field", second.inWords());
        }
        return second.passed();
    }

    private static BchCheck checkSecondField(Bits bits) {
        long tail = bits.get(113, 144);
        if (tail == 0 || tail == Bits.ones(113, 144)) {
            // Padding often lies within two bits of a code word, and "correcting" it would invent a position.
            return Bch.SECOND_FIELD.matches(bits) ? BchCheck.OK : BchCheck.ABSENT;
        }
        return Bch.SECOND_FIELD.correct(bits);
    }

    private static void secondField(Reading in, Protocol protocol) {
        switch (protocol.family()) {
            case USER -> user(in, protocol);
            case STANDARD_LOCATION -> {
                in.note(107, 110, "Fixed bits", "1101 in this protocol");
                in.transmission.supplement =
                        Optional.of(new Supplement.StandardLocation(internalSource(in, 111), homer(in, 112)));
                Grid.STANDARD.read(in, true);
            }
            case NATIONAL_LOCATION -> national(in);
            case RLS -> {
                in.transmission.supplement = Optional.of(new Supplement.ReturnLink(
                        internalSource(in, 107),
                        homer(in, 108),
                        ReturnLinkStatus.read(in, ReturnLinkStatus.Provider.read(in, 113, 114), 109, 111)));
                Grid.HALF_DEGREE.read(in, true);
            }
            case ELT_DT -> distressTracking(in);
            default -> in.note(107, 132, "Second field", "Unknown layout");
        }
    }

    private static void user(Reading in, Protocol protocol) {
        if (protocol == Protocol.NATIONAL_USER) {
            in.transmission.supplement = Optional.of(new Supplement.NationalUser((int) in.nationalUse(107, 132)));
        } else if (protocol == Protocol.SPARE_USER) {
            in.note(107, 132, "Second field", "Unknown layout");
        } else {
            in.transmission.supplement = Optional.of(new Supplement.UserLocation(internalSource(in, 107)));
            Grid.USER.read(in, false);
        }
    }

    private static void national(Reading in) {
        in.note(107, 109, "Fixed bits", "110 in this protocol");
        boolean offsets = in.choice(110, 110, "Use of bits 113-126", "National use", "Position offsets") == 1;
        in.transmission.supplement = Optional.of(new Supplement.NationalLocation(
                internalSource(in, 111),
                homer(in, 112),
                offsets ? OptionalInt.empty() : OptionalInt.of((int) in.nationalUse(113, 126)),
                (int) in.nationalUse(127, 132)));
        Grid.NATIONAL.read(in, offsets);
    }

    private static void distressTracking(Reading in) {
        if (in.bits.get(67, 85) == CANCELLATION_FIRST && in.bits.get(107, 132) == CANCELLATION_SECOND) {
            in.note(67, 85, "Cancellation", "The alert is withdrawn");
            in.note(107, 132, "Cancellation", "The alert is withdrawn");
            in.transmission.supplement = Optional.of(new Supplement.Cancellation());
            in.transmission.cancellation = true;
            return;
        }
        Activation activation = Activation.read(in, 107);
        int altitudeBand = Bands.ALTITUDE.read(in, 109, "Altitude");
        Supplement.PositionAge age = Supplement.PositionAge.BY_CODE.get(in.choice(
                113,
                114,
                "Age of the position",
                "Not given: a rotating field follows",
                "Over 60 s, or no position",
                "Up to 60 s",
                "Up to 2 s"));
        boolean rotating = age == Supplement.PositionAge.ROTATING_FIELD;
        in.transmission.supplement = Optional.of(new Supplement.DistressTracking(
                activation, altitudeBand, age, rotating ? rotatingOperator(in) : Optional.empty()));
        Grid.HALF_DEGREE.read(in, !rotating);
    }

    private static Optional<String> rotatingOperator(Reading in) {
        if (in.choice(115, 117, "Rotating field", "Aircraft operator") != 0) {
            in.note(118, 132, "Data", "Unknown layout");
            return Optional.empty();
        }
        Optional<String> operator = Reading.trimmed(in.text(118, 132, "Aircraft operator", 5));
        if (in.carrier.operator.isEmpty()) {
            in.carrier.operator = operator;
        }
        return operator;
    }

    private static boolean internalSource(Reading in, int bit) {
        return in.choice(bit, bit, "Position source", "External", "The beacon's own receiver") == 1;
    }

    private static boolean homer(Reading in, int bit) {
        boolean homer = in.flag(bit, "121.5 MHz homing transmitter");
        in.coding.homing = Optional.of(homer ? Homing.MHZ_121_5 : Homing.NONE);
        return homer;
    }
}
