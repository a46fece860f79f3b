package org.openibrd.beacon;

import java.util.HexFormat;
import org.openibrd.beacon.IdValues.Name;

/** Places an identity in the bits of an ID, by message bit numbers: the inverse of the three identity readers. */
final class IdWriter {
    private final Bits bits = new Bits();
    private final Protocol protocol;
    private final int country;
    private final IdValues values;

    IdWriter(Protocol protocol, int country, IdValues values) {
        this.protocol = protocol;
        this.country = country;
        this.values = values;
    }

    HexId write() {
        switch (protocol.family()) {
            case SECOND_GENERATION -> {
                secondGeneration();
                return SecondGenerationId.ofMessage(bits);
            }
            case USER -> user();
            case STANDARD_LOCATION -> standard();
            case NATIONAL_LOCATION -> {
                locationCode(protocol);
                number(41, 58, Name.SERIAL);
            }
            case RLS -> returnLink();
            case ELT_DT -> distressTracking();
            case SPARE_LOCATION -> throw unassigned();
        }
        bits.set(27, 36, country);
        return FirstGenerationId.canonical(bits, Grid.inIdOf(protocol));
    }

    private void user() {
        bits.set(26, true);
        if (Protocol.BY_SERIAL_CODE.contains(protocol)) {
            serialUser();
            return;
        }
        bits.set(37, 39, Protocol.BY_USER_CODE.indexOf(protocol));
        switch (protocol) {
            case MARITIME_USER -> {
                if (values.has(Name.CALL_SIGN)) {
                    String sign =
                            values.text(Name.CALL_SIGN, "(?![0-9]{6}).{1,6}", "1 to 6 characters, and not six digits,");
                    text(40, 75, Name.CALL_SIGN, "%6s".formatted(sign));
                } else {
                    text(40, 75, Name.MMSI, mmsiTail());
                }
                vesselTail();
            }
            case RADIO_CALLSIGN_USER -> radioCallSign();
            case AVIATION_USER -> {
                sevenCharacters(40, Name.REGISTRATION, true);
                optional(82, 83, Name.UNIT);
                optional(84, 85, Name.HOMING);
            }
            case ORBITOGRAPHY -> sevenCharacters(40, Name.LABEL, true);
            case TEST_USER, NATIONAL_USER -> optional(40, 85, Name.NATIONAL_USE);
            default -> throw unassigned();
        }
    }

    private void radioCallSign() {
        String sign = "%-7s"
                .formatted(
                        values.text(Name.CALL_SIGN, ".{1,4}[0-9 ]{0,3}", "up to 4 characters and then up to 3 digits"));
        text(40, 63, Name.CALL_SIGN, sign.substring(0, 4));
        for (int i = 0; i < 3; i++) {
            bits.set(64 + 4 * i, 67 + 4 * i, UserIdentity.BCD.indexOf(sign.charAt(4 + i)));
        }
        vesselTail();
    }

    private void vesselTail() {
        text(
                76,
                81,
                Name.UNIT,
                values.has(Name.UNIT) ? values.text(Name.UNIT, "[0-9A-Z]", "one digit or letter") : "0");
        optional(84, 85, Name.HOMING);
    }

    private void serialUser() {
        boolean hasTac = values.has(Name.TAC);
        int firstFree = 74;
        bits.set(37, 39, UserIdentity.SERIAL_CODE);
        bits.set(40, 42, Protocol.BY_SERIAL_CODE.indexOf(protocol));
        bits.set(43, hasTac);
        switch (protocol) {
            case SERIAL_USER_ADDRESS24 -> {
                address(44);
                optional(68, 73, Name.UNIT);
            }
            case SERIAL_USER_OPERATOR -> {
                operator(44, 6);
                number(62, 73, Name.SERIAL);
            }
            case SERIAL_USER_SPARE -> throw unassigned();
            default -> {
                number(44, 63, Name.SERIAL);
                firstFree = 64;
            }
        }
        int lastFree = hasTac ? 73 : 83;
        if (firstFree <= lastFree) {
            optional(firstFree, lastFree, Name.NATIONAL_USE);
        }
        optional(74, 83, Name.TAC);
        optional(84, 85, Name.HOMING);
    }

    private void standard() {
        locationCode(protocol);
        switch (protocol) {
            case STANDARD_MMSI -> {
                bits.set(41, 60, Integer.parseInt(mmsiTail()));
                optional(61, 64, Name.UNIT);
            }
            case SHIP_SECURITY -> bits.set(41, 60, Integer.parseInt(mmsiTail()));
            case STANDARD_ADDRESS24 -> address(41);
            case STANDARD_OPERATOR -> {
                operator(41, 5);
                number(56, 64, Name.SERIAL);
            }
            case STANDARD_TEST -> optional(41, 64, Name.NATIONAL_USE);
            default -> {
                number(41, 50, Name.TAC);
                number(51, 64, Name.SERIAL);
            }
        }
    }

    private void returnLink() {
        locationCode(Protocol.RLS_TAC);
        boolean test = values.flag(Name.TEST);
        if (protocol == Protocol.RLS_MMSI) {
            bits.set(41, 42, test ? LocationIdentity.RLS_TEST : returnLinkMmsiType());
            bits.set(43, 46, LocationIdentity.RLS_MMSI_MARK);
            bits.set(47, 66, Integer.parseInt(mmsiTail()));
            return;
        }
        long tac = values.number(Name.TAC);
        int type = tac < 4000 ? LocationIdentity.RLS_SERIES.indexOf((int) (tac - tac % 1000)) : -1;
        if (type < 0 || tac % 1000 >= 960 || test != (type == LocationIdentity.RLS_TEST)) {
            throw new IllegalArgumentException(
                    "An RLS TAC is 1000-1959 for an EPIRB, 2000-2959 for an ELT, 3000-3959 for a PLB, or 0-959 for a test");
        }
        if (!test && values.has(Name.BEACON_TYPE)) {
            String coded = LocationIdentity.RLS_TYPES.get(type).name();
            values.text(Name.BEACON_TYPE, coded, coded + " for TAC " + tac);
        }
        bits.set(41, 42, type);
        bits.set(43, 52, tac % 1000);
        number(53, 66, Name.SERIAL);
    }

    private int returnLinkMmsiType() {
        if (values.has(Name.BEACON_TYPE)
                && values.text(Name.BEACON_TYPE, "EPIRB|PLB", "EPIRB or PLB").equals("PLB")) {
            return 0b10;
        }
        return values.flag(Name.SECOND_EPIRB) ? 0b01 : 0b00;
    }

    private void distressTracking() {
        locationCode(Protocol.ELTDT_TAC);
        if (protocol == Protocol.ELTDT_TEST) {
            // An identity of all zeros is the mark of a test.
            return;
        }
        bits.set(41, 42, Protocol.BY_ELTDT_CODE.indexOf(protocol));
        switch (protocol) {
            case ELTDT_ADDRESS24 -> address(43);
            case ELTDT_OPERATOR -> {
                operator(43, 5);
                number(58, 66, Name.SERIAL);
            }
            case ELTDT_TAC -> {
                number(43, 52, Name.TAC);
                number(53, 66, Name.SERIAL);
            }
            default -> throw unassigned();
        }
    }

    private void secondGeneration() {
        if (protocol == Protocol.SGB_SPARE) {
            throw unassigned();
        }
        number(1, 16, Name.TAC);
        number(17, 30, Name.SERIAL);
        bits.set(31, 40, country);
        bits.set(43, values.flag(Name.TEST) || protocol == Protocol.SGB_SYSTEM);
        bits.set(91, 93, Protocol.BY_VESSEL_CODE.indexOf(protocol));
        switch (protocol) {
            case SGB_MMSI -> {
                bits.set(
                        94,
                        123,
                        values.has(Name.MMSI)
                                ? Integer.parseInt(values.text(Name.MMSI, "[0-9]{9}", "nine digits"))
                                : SecondGenerationId.NO_MMSI);
                bits.set(
                        124,
                        137,
                        values.has(Name.AIS_DIGITS)
                                ? Integer.parseInt(values.text(Name.AIS_DIGITS, "[0-9]{1,4}", "from 0 to 9999"))
                                : SecondGenerationId.NO_AIS);
            }
            case SGB_CALLSIGN -> sevenCharacters(94, Name.CALL_SIGN, false);
            case SGB_REGISTRATION -> sevenCharacters(94, Name.REGISTRATION, true);
            case SGB_ADDRESS24 -> {
                address(94);
                if (values.has(Name.OPERATOR)) {
                    operator(118, 5);
                }
            }
            case SGB_OPERATOR -> {
                operator(94, 5);
                number(109, 120, Name.UNIT);
                bits.set(121, 137, Bits.ones(121, 137));
            }
            default -> optional(94, 137, Name.NATIONAL_USE);
        }
    }

    private void locationCode(Protocol coded) {
        bits.set(37, 40, Protocol.BY_LOCATION_CODE.indexOf(coded));
    }

    private void number(int first, int last, Name name) {
        bits.put(first, last, name.label, values.number(name));
    }

    private void optional(int first, int last, Name name) {
        if (values.has(name)) {
            number(first, last, name);
        }
    }

    private void text(int first, int last, Name name, String text) {
        bits.set(first, last, Baudot.encode(name.label, text, 6));
    }

    private void sevenCharacters(int first, Name name, boolean padLeft) {
        String text = values.text(name, ".{0,7}", "at most 7 characters");
        String padding = " ".repeat(7 - text.length());
        text(first, first + 41, name, padLeft ? padding + text : text + padding);
    }

    private void address(int first) {
        bits.set(
                first, first + 23, HexFormat.fromHexDigits(values.text(Name.ADDRESS, "[0-9A-F]{6}", "six hex digits")));
    }

    private void operator(int first, int width) {
        bits.set(first, first + 3 * width - 1, Baudot.operator(values.text(Name.OPERATOR), width));
    }

    private String mmsiTail() {
        return values.text(Name.MMSI, country + "[0-9]{6}", "nine digits starting with " + country)
                .substring(3);
    }

    private IllegalArgumentException unassigned() {
        return new IllegalArgumentException("The protocol " + protocol.id() + " is not assigned, so no ID may use it");
    }
}
