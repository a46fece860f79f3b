package org.openibrd.beacon;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** From bit 37 to the start of the position in the first-generation location protocols of C/S T.001. */
final class LocationIdentity {
    static final int RLS_TEST = 0b11;
    static final int RLS_MMSI_MARK = 0b1111;

    /** The beacon type for bits 41-42 of an RLS ID with a TAC. */
    static final List<BeaconType> RLS_TYPES = List.of(BeaconType.ELT, BeaconType.EPIRB, BeaconType.PLB);

    /** The thousands that an RLS ID leaves off its TAC, by the same bits. A test beacon has none. */
    static final List<Integer> RLS_SERIES = List.of(2000, 1000, 3000, 0);

    private LocationIdentity() {}

    static Protocol read(Reading in, int country) {
        Protocol protocol = protocol(in.bits);
        in.note(37, 40, "Protocol", protocol.description());
        in.setProtocol(protocol);
        switch (protocol.family()) {
            case STANDARD_LOCATION -> standard(in, protocol, country);
            case NATIONAL_LOCATION -> {
                in.coding.test = protocol == Protocol.NATIONAL_TEST;
                in.coding.serial = OptionalInt.of(in.number(41, 58, "National serial number"));
            }
            case RLS -> returnLink(in, protocol, country);
            case ELT_DT -> distressTracking(in, protocol);
            default -> {
                in.spareProtocol(37, 40);
                in.note(41, 85, "Identity", "Unknown layout");
            }
        }
        return protocol;
    }

    private static Protocol protocol(Bits bits) {
        Protocol protocol = Protocol.BY_LOCATION_CODE.get((int) bits.get(37, 40));
        if (protocol == Protocol.RLS_TAC && bits.get(43, 46) == RLS_MMSI_MARK) {
            return Protocol.RLS_MMSI;
        }
        if (protocol == Protocol.ELTDT_TAC) {
            long identity = bits.get(43, 66);
            return identity == 0 || identity == Bits.ones(43, 66)
                    ? Protocol.ELTDT_TEST
                    : Protocol.BY_ELTDT_CODE.get((int) bits.get(41, 42));
        }
        return protocol;
    }

    private static void standard(Reading in, Protocol protocol, int country) {
        switch (protocol) {
            case STANDARD_MMSI -> {
                mmsi(in, 41, country);
                in.readUnit(61, 64, "Beacon number");
            }
            case SHIP_SECURITY -> {
                mmsi(in, 41, country);
                in.zeros(61, 64);
            }
            case STANDARD_ADDRESS24 -> in.readAddress24(41);
            case STANDARD_OPERATOR -> {
                in.readOperator(41, 5);
                in.readSerial(56, 64);
            }
            case STANDARD_TEST -> {
                in.coding.test = true;
                in.note(41, 64, "Test data", "Any value");
            }
            default -> {
                in.readTac(41, 50);
                in.readSerial(51, 64);
            }
        }
    }

    private static void returnLink(Reading in, Protocol protocol, int country) {
        int type;
        if (protocol == Protocol.RLS_MMSI) {
            type = in.choice(
                    41, 42, "Beacon type", "First EPIRB on the vessel", "Second EPIRB on the vessel", "PLB", "Test");
            in.note(43, 46, "Identity type", "MMSI");
            mmsi(in, 47, country);
            in.carrier.secondEpirb = type == 1;
        } else {
            type = in.choice(41, 42, "Beacon type", "ELT", "EPIRB", "PLB", "Test");
            int series = RLS_SERIES.get(type);
            in.coding.tac = OptionalInt.of(
                    series + (int) in.field(43, 52, "Type approval certificate", v -> (series + v) + rlsRemark(v)));
            in.readSerial(53, 66);
        }
        in.coding.test = type == RLS_TEST;
        if (!in.coding.test) {
            in.coding.beaconType =
                    Optional.of(protocol == Protocol.RLS_MMSI && type == 0 ? BeaconType.EPIRB : RLS_TYPES.get(type));
        }
    }

    private static String rlsRemark(long number) {
        if (number < 920) {
            return "";
        }
        if (number < 949) {
            return ", a national RLS number rather than a certificate";
        }
        return number == 949 ? ", for type approval testing" : ", not allocated";
    }

    private static void distressTracking(Reading in, Protocol protocol) {
        in.choice(
                41,
                42,
                "Identity type",
                "Aircraft 24-bit address",
                "Aircraft operator",
                "Certificate and serial number");
        switch (protocol) {
            case ELTDT_ADDRESS24 -> in.readAddress24(43);
            case ELTDT_OPERATOR -> {
                in.readOperator(43, 5);
                in.readSerial(58, 66);
            }
            case ELTDT_TAC -> {
                in.readTac(43, 52);
                in.readSerial(53, 66);
            }
            case ELTDT_TEST -> {
                in.coding.test = true;
                in.note(43, 66, "Identity", "All zeros or all ones: a test");
            }
            default -> {
                in.spareProtocol(41, 42);
                in.note(43, 66, "Identity", "Unknown layout");
            }
        }
    }

    private static void mmsi(Reading in, int first, int country) {
        long digits = in.field(first, first + 19, "Last six MMSI digits", value -> Typed.zeroPadded(value, 6));
        if (digits > 999_999) {
            in.problem(
                    Problem.Kind.MMSI_RANGE,
                    first,
                    first + 19,
                    digits + " is too large to be the last six digits of an MMSI.");
        } else {
            in.carrier.mmsi = Optional.of(Typed.zeroPadded(country * 1_000_000L + digits, 9));
        }
    }
}
