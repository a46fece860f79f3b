package org.openibrd.beacon;

import java.util.Optional;

/** Bits 37-85 of the first-generation user protocols of C/S T.001. */
final class UserIdentity {
    static final int SERIAL_CODE = 0b011;

    /** Binary-coded decimal: ten digits, a space, and five codes that mean nothing. */
    static final String BCD = "0123456789 ?????";

    private UserIdentity() {}

    static Protocol read(Reading in, int country) {
        int code = (int) in.bits.get(37, 39);
        Protocol protocol = Protocol.BY_USER_CODE.get(code);
        in.note(37, 39, "Protocol", code == SERIAL_CODE ? "Serial user" : protocol.description());
        if (code == SERIAL_CODE) {
            return serialUser(in);
        }
        in.setProtocol(protocol);
        switch (protocol) {
            case MARITIME_USER -> maritime(in, country);
            case RADIO_CALLSIGN_USER -> radioCallSign(in);
            case AVIATION_USER -> {
                in.carrier.registration = Reading.trimmed(in.text(40, 81, "Aircraft registration", 6));
                in.readUnit(82, 83, "ELT number");
                homing(in);
            }
            case ORBITOGRAPHY -> {
                // Real orbitography beacons break the rules for these bits, so they are shown and never checked.
                in.field(40, 81, "Label", codes -> Baudot.decode(codes, 7, 6));
                in.note(82, 85, "Spare", "Not checked");
            }
            case TEST_USER, NATIONAL_USER -> {
                in.coding.test = protocol == Protocol.TEST_USER;
                in.nationalUse(40, 85);
            }
            default -> {
                in.spareProtocol(37, 39);
                in.note(40, 85, "Identity", "Unknown layout");
            }
        }
        return protocol;
    }

    private static void maritime(Reading in, int country) {
        String text = in.text(40, 75, "Last six MMSI digits, or call sign", 6);
        if (Typed.isDecimal(text)) {
            in.carrier.mmsi = Optional.of(Typed.zeroPadded(country, 3) + text);
        } else {
            in.carrier.callsign = Reading.trimmed(text);
        }
        vesselTail(in);
    }

    private static void radioCallSign(Reading in) {
        String start = in.text(40, 63, "Call sign, first four characters", 6);
        String end = bcd(in.field(64, 75, "Call sign, last three digits", v -> bcd(v).isBlank() ? "None" : bcd(v)));
        if (end.indexOf('?') >= 0) {
            in.problem(Problem.Kind.BCD, 64, 75, "The end of the call sign holds a code that is no digit or space.");
        }
        in.carrier.callsign = Reading.trimmed(start + end);
        vesselTail(in);
    }

    private static String bcd(long groups) {
        int value = (int) groups;
        return "" + BCD.charAt(value >> 8) + BCD.charAt((value >> 4) & 15) + BCD.charAt(value & 15);
    }

    private static void vesselTail(Reading in) {
        in.carrier.unit = Reading.trimmed(in.text(76, 81, "Beacon number", 6));
        in.zeros(82, 83);
        homing(in);
    }

    private static Protocol serialUser(Reading in) {
        Protocol protocol = Protocol.BY_SERIAL_CODE.get((int) in.bits.get(40, 42));
        in.note(40, 42, "Beacon type", protocol.description());
        in.setProtocol(protocol);
        if (protocol == Protocol.SERIAL_USER_SPARE) {
            in.spareProtocol(40, 42);
            in.note(43, 85, "Identity", "Unknown layout");
            return protocol;
        }
        boolean hasTac = in.flag(43, "Type approval certificate included");
        switch (protocol) {
            case SERIAL_USER_ADDRESS24 -> {
                in.readAddress24(44);
                in.readUnit(68, 73, "ELT number");
            }
            case SERIAL_USER_OPERATOR -> {
                in.readOperator(44, 6);
                in.readSerial(62, 73);
            }
            default -> {
                in.readSerial(44, 63);
                in.nationalUse(64, 73);
            }
        }
        if (hasTac) {
            in.readTac(74, 83);
        } else {
            in.nationalUse(74, 83);
        }
        homing(in);
        return protocol;
    }

    private static void homing(Reading in) {
        Homing homing = Homing.BY_CODE.get((int) in.bits.get(84, 85));
        in.note(84, 85, "Homing device", homing.label());
        in.coding.homing = Optional.of(homing);
    }
}
