package org.openibrd.beacon;

import java.util.Optional;
import java.util.OptionalInt;

/** The 23 Hex ID of C/S T.018, and the identity fields that it shares with the message. */
final class SecondGenerationId {
    static final int NO_MMSI = 111_111;
    static final int NO_AIS = 10_922;

    /** The fields that an ID takes from its message, as first ID bit, first message bit and width. */
    private static final int[][] SHARED = {{2, 31, 10}, {15, 1, 16}, {31, 17, 14}, {45, 43, 1}, {46, 91, 47}};

    private SecondGenerationId() {}

    static void read(Reading in, String digits) {
        if (!HexId.marksSecondGeneration(digits)) {
            in.problem(
                    Problem.Kind.NOT_SECOND_GENERATION,
                    1,
                    14,
                    "These 23 digits lack the fixed bits of a second-generation ID. Check the first four digits.");
            return;
        }
        in.generation = OptionalInt.of(2);
        in.hexId = new HexId(digits);
        in.note(1, 1, "Fixed bit", "Always 1");
        in.readCountry(2);
        in.note(12, 14, "Fixed bits", "Second generation");
        in.readTac(15, 30);
        in.readSerial(31, 44);
        in.coding.test = in.flag(45, "Test protocol");
        Protocol type = vesselType(in, 46);
        if (in.form == InputForm.ID23) {
            vessel(in, type, 49);
        } else {
            in.note(49, 60, "Vessel or aircraft identity", "Cut short; all 23 digits are needed to read it");
        }
    }

    /** Reads the vessel ID type; the test flag must have been read. */
    static Protocol vesselType(Reading in, int first) {
        Protocol type = Protocol.BY_VESSEL_CODE.get((int) in.bits.get(first, first + 2));
        in.note(first, first + 2, "Identity type", type.description());
        in.setProtocol(type);
        if (type == Protocol.SGB_SPARE) {
            in.spareProtocol(first, first + 2);
        } else if (type == Protocol.SGB_SYSTEM && !in.coding.test) {
            in.problem(
                    Problem.Kind.SPARE_PROTOCOL,
                    first,
                    first + 2,
                    "The identity type for system testing is allowed only with the test flag set.");
        }
        return type;
    }

    /** Reads the 44 bits of the vessel ID, which start at bit 49 of an ID and bit 94 of a message. */
    static void vessel(Reading in, Protocol type, int at) {
        switch (type) {
            case SGB_MMSI -> mmsi(in, at);
            case SGB_CALLSIGN -> {
                in.carrier.callsign = Reading.trimmed(in.text(at, at + 41, "Call sign", 6));
                in.note(at + 42, at + 43, "Spare", "Not used");
            }
            case SGB_REGISTRATION -> {
                in.carrier.registration = Reading.trimmed(in.text(at, at + 41, "Aircraft registration", 6));
                in.note(at + 42, at + 43, "Spare", "Not used");
            }
            case SGB_ADDRESS24 -> {
                in.readAddress24(at);
                if (in.bits.get(at + 24, at + 38) == 0) {
                    in.note(at + 24, at + 38, "Aircraft operator", "None");
                } else {
                    in.readOperator(at + 24, 5);
                }
                in.note(at + 39, at + 43, "Spare", "Not used");
            }
            case SGB_OPERATOR -> {
                in.readOperator(at, 5);
                in.readUnit(at + 15, at + 26, "Operator's number for the beacon");
                in.note(at + 27, at + 43, "Spare", "Not used");
            }
            case SGB_NONE -> in.nationalUse(at, at + 43);
            default -> in.note(at, at + 43, "Identity", "No layout is defined");
        }
    }

    private static void mmsi(Reading in, int at) {
        long mmsi = in.field(at, at + 29, "MMSI", value -> value == NO_MMSI ? "None" : Typed.zeroPadded(value, 9));
        if (mmsi > 999_999_999) {
            in.problem(Problem.Kind.MMSI_RANGE, at, at + 29, mmsi + " is too large to be a nine-digit MMSI.");
        } else if (mmsi != NO_MMSI) {
            in.carrier.mmsi = Optional.of(Typed.zeroPadded(mmsi, 9));
        }
        long ais = in.field(
                at + 30,
                at + 43,
                "Last four digits of the EPIRB-AIS identity",
                value -> value == NO_AIS ? "None" : Typed.zeroPadded(value, 4));
        if (ais <= 9999) {
            in.carrier.aisDigits = OptionalInt.of((int) ais);
        }
    }

    static HexId ofMessage(Bits message) {
        Bits id = new Bits();
        id.set(1, true);
        id.set(12, 14, 0b101);
        for (int[] field : SHARED) {
            id.set(field[0], field[0] + field[2] - 1, message.get(field[1], field[1] + field[2] - 1));
        }
        return new HexId(id.toHex(1, 92));
    }

    /** Returns a message that holds an ID's fields and zeros elsewhere. */
    static Bits toMessage(HexId hexId) {
        Bits id = Bits.of(hexId.digits(), 1);
        Bits message = new Bits();
        for (int[] field : SHARED) {
            message.set(field[1], field[1] + field[2] - 1, id.get(field[0], field[0] + field[2] - 1));
        }
        return message;
    }
}
