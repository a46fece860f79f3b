package org.openibrd.beacon;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads and writes a second-generation message, bits 1-250 of C/S T.018. */
final class SecondGenerationMessage {
    private static final int SELF_TEST_PAD = 0b10;
    private static final double STEPS_PER_DEGREE = 32_768;
    private static final long NO_LATITUDE = 0b1111111_000001111100000;
    private static final long NO_LONGITUDE = 0b11111111_111110000011111;

    /** Beacon types by bits 138-140; codes 4 to 6 are spare. */
    private static final List<BeaconType> TYPES =
            List.of(BeaconType.ELT, BeaconType.EPIRB, BeaconType.PLB, BeaconType.ELT_DT);

    private static final int SYSTEM_TYPE = 7;

    private SecondGenerationMessage() {}

    static void read(Reading in, InputForm form) {
        in.generation = OptionalInt.of(2);
        in.transmission.selfTest = in.bits.get(Bits.PAD, 0) == SELF_TEST_PAD;
        BchCheck check = BchCheck.ABSENT;
        if (form == InputForm.MSG63) {
            check = Bch.SECOND_GENERATION.correct(in.bits);
            if (!check.passed()) {
                Bch.SECOND_GENERATION.reject(in, 250);
                return;
            }
            Bch.SECOND_GENERATION.explain(in, check);
        }
        in.transmission.bch = List.of(check);
        in.hexId = SecondGenerationId.ofMessage(in.bits);

        in.readTac(1, 16);
        in.readSerial(17, 30);
        in.readCountry(31);
        boolean homingSignal = in.flag(41, "Homing signal");
        boolean returnLink = in.flag(42, "Return link enabled");
        in.coding.test = in.flag(43, "Test protocol");
        in.transmission.supplement =
                Optional.of(new Supplement.SecondGeneration(homingSignal, returnLink, readPosition(in)));
        SecondGenerationId.vessel(in, SecondGenerationId.vesselType(in, 91), 94);
        readBeaconType(in);
        boolean cancelling =
                in.field(141, 154, "Spare", spare -> spare == 0 ? "Zeros, as in a cancellation" : "Not used") == 0;
        in.transmission.rotatingField = Optional.of(RotatingFields.read(in));
        in.transmission.cancellation =
                cancelling && in.transmission.rotatingField.orElse(null) instanceof RotatingField.Cancellation;
    }

    /** Reads the position, and says whether the beacon has a source of positions at all. */
    private static boolean readPosition(Reading in) {
        if (in.bits.get(45, 66) == NO_LATITUDE && in.bits.get(68, 90) == NO_LONGITUDE) {
            boolean source = !(in.bits.isSet(44) && in.bits.isSet(67));
            in.note(44, 90, "Position", source ? "None yet" : "None: the beacon has no source of positions");
            return source;
        }
        in.setPosition(coordinate(in, 44, 66, "Latitude", "NS"), coordinate(in, 67, 90, "Longitude", "EW"), 44, 90);
        return true;
    }

    private static double coordinate(Reading in, int first, int last, String name, String hemispheres) {
        double degrees = (double) in.bits.get(first + 1, last) / STEPS_PER_DEGREE;
        boolean negative = in.bits.isSet(first);
        in.field(
                first,
                last,
                name,
                unused -> String.format(Locale.ROOT, "%.5f° %s", degrees, hemispheres.charAt(negative ? 1 : 0)));
        return negative ? -degrees : degrees;
    }

    private static void readBeaconType(Reading in) {
        int code = (int) in.bits.get(138, 140);
        if (code < TYPES.size()) {
            in.coding.beaconType = Optional.of(TYPES.get(code));
        } else if (code == SYSTEM_TYPE) {
            in.coding.beaconType = Optional.of(BeaconType.SYSTEM);
        }
        in.note(
                138,
                140,
                "Beacon type",
                in.coding.beaconType.map(BeaconType::label).orElse("Spare"));
    }

    static Bits write(
            HexId id,
            BeaconType type,
            @Nullable Position position,
            Supplement.SecondGeneration flags,
            RotatingField rotating,
            boolean selfTest) {
        if (type == BeaconType.SSAS) {
            throw new IllegalArgumentException("The second generation has no ship security beacon");
        }
        if (position != null && !flags.positionSource()) {
            throw new IllegalArgumentException("A beacon with no source of positions cannot send one");
        }
        Bits bits = SecondGenerationId.toMessage(id);
        bits.set(Bits.PAD, 0, selfTest ? SELF_TEST_PAD : 0);
        bits.set(41, flags.homingSignal());
        bits.set(42, flags.returnLinkEnabled());
        bits.set(44, position == null ? !flags.positionSource() : position.latitude() < 0);
        bits.set(45, 66, position == null ? NO_LATITUDE : steps(position.latitude()));
        bits.set(67, position == null ? !flags.positionSource() : position.longitude() < 0);
        bits.set(68, 90, position == null ? NO_LONGITUDE : steps(position.longitude()));
        bits.set(138, 140, type == BeaconType.SYSTEM ? SYSTEM_TYPE : TYPES.indexOf(type));
        bits.set(141, 154, rotating instanceof RotatingField.Cancellation ? 0 : Bits.ones(141, 154));
        RotatingFields.write(bits, rotating);
        Bch.SECOND_GENERATION.sign(bits);
        return bits;
    }

    private static long steps(double degrees) {
        return Math.round(Math.abs(degrees) * STEPS_PER_DEGREE);
    }
}
