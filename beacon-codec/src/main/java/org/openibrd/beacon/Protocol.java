package org.openibrd.beacon;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How an ID is coded: a first-generation protocol, or a second-generation vessel ID type ({@code SGB_}). */
public enum Protocol {
    MARITIME_USER(BeaconType.EPIRB, "EPIRB coded with an MMSI or call sign", "EPIRB MARITIME USER"),
    RADIO_CALLSIGN_USER(BeaconType.EPIRB, "EPIRB coded with a radio call sign", "EPIRB RADIO CALL SIGN"),
    AVIATION_USER(BeaconType.ELT, "ELT coded with an aircraft registration", "ELT AVIATION USE"),
    SERIAL_USER_ELT(BeaconType.ELT, "ELT coded with a serial number", "ELT SERIAL AVIATION"),
    SERIAL_USER_EPIRB_FLOAT_FREE(
            BeaconType.EPIRB, "Float-free EPIRB coded with a serial number", "EPIRB SERIAL CATEGORY I"),
    SERIAL_USER_EPIRB_NON_FLOAT_FREE(
            BeaconType.EPIRB, "Non-float-free EPIRB coded with a serial number", "EPIRB SERIAL CATEGORY II"),
    SERIAL_USER_PLB(BeaconType.PLB, "PLB coded with a serial number", "PLB SERIAL"),
    SERIAL_USER_ADDRESS24(BeaconType.ELT, "ELT coded with an aircraft 24-bit address", "ELT SERIAL A/C 24BIT ADDRESS"),
    SERIAL_USER_OPERATOR(BeaconType.ELT, "ELT coded with an aircraft operator", "ELT SERIAL A/C OPERATOR"),
    SERIAL_USER_SPARE(null, "Unassigned serial user protocol", null),
    TEST_USER(null, "Test beacon", "TEST"),
    NATIONAL_USER(null, "Beacon coded by national rules", "NATIONAL USER"),
    ORBITOGRAPHY(null, "Orbitography or reference beacon", "ORBITOGRAPHY"),
    SPARE_USER(null, "Unassigned user protocol", null),
    STANDARD_MMSI(BeaconType.EPIRB, "Standard location EPIRB coded with an MMSI", "EPIRB MMSI (STANDARD)"),
    STANDARD_ADDRESS24(
            BeaconType.ELT, "Standard location ELT coded with an aircraft 24-bit address", "ELT 24 BIT ADDRESS (STD)"),
    STANDARD_ELT(BeaconType.ELT, "Standard location ELT coded with a serial number", "ELT SERIAL (STANDARD)"),
    STANDARD_EPIRB(BeaconType.EPIRB, "Standard location EPIRB coded with a serial number", "EPIRB SERIAL (STANDARD)"),
    STANDARD_PLB(BeaconType.PLB, "Standard location PLB coded with a serial number", "PLB SERIAL (STANDARD)"),
    STANDARD_OPERATOR(
            BeaconType.ELT, "Standard location ELT coded with an aircraft operator", "ELT A/C OPERATOR (STD)"),
    SHIP_SECURITY(BeaconType.SSAS, "Ship security alert beacon", null),
    STANDARD_TEST(null, "Standard location test beacon", "TEST SERIAL (STANDARD)"),
    NATIONAL_ELT(BeaconType.ELT, "National location ELT", "ELT SERIAL (NATIONAL)"),
    NATIONAL_EPIRB(BeaconType.EPIRB, "National location EPIRB", "EPIRB SERIAL (NATIONAL)"),
    NATIONAL_PLB(BeaconType.PLB, "National location PLB", "PLB SERIAL (NATIONAL)"),
    NATIONAL_TEST(null, "National location test beacon", "TEST (NATIONAL)"),
    RLS_TAC(null, "Return link beacon coded with a serial number", null),
    RLS_MMSI(null, "Return link beacon coded with an MMSI", null),
    ELTDT_ADDRESS24(BeaconType.ELT_DT, "Distress tracking ELT coded with an aircraft 24-bit address", null),
    ELTDT_OPERATOR(BeaconType.ELT_DT, "Distress tracking ELT coded with an aircraft operator", null),
    ELTDT_TAC(BeaconType.ELT_DT, "Distress tracking ELT coded with a serial number", null),
    ELTDT_SPARE(BeaconType.ELT_DT, "Distress tracking ELT with a reserved identity type", null),
    ELTDT_TEST(BeaconType.ELT_DT, "Distress tracking test beacon", null),
    SPARE_LOCATION(null, "Unassigned location protocol", "ORBITOGRAPHY (RESERVED)"),
    SGB_NONE(null, "Second-generation beacon with no vessel or aircraft identity", null),
    SGB_MMSI(null, "Second-generation beacon coded with an MMSI", null),
    SGB_CALLSIGN(null, "Second-generation beacon coded with a radio call sign", null),
    SGB_REGISTRATION(null, "Second-generation beacon coded with an aircraft registration", null),
    SGB_ADDRESS24(null, "Second-generation beacon coded with an aircraft 24-bit address", null),
    SGB_OPERATOR(null, "Second-generation beacon coded with an aircraft operator", null),
    SGB_SPARE(null, "Second-generation beacon with an unassigned identity type", null),
    SGB_SYSTEM(null, "Second-generation system test beacon", null);

    /** User protocols by bits 37-39. Code 3 leads on to {@link #BY_SERIAL_CODE}. */
    static final List<Protocol> BY_USER_CODE = List.of(
            ORBITOGRAPHY,
            AVIATION_USER,
            MARITIME_USER,
            SERIAL_USER_SPARE,
            NATIONAL_USER,
            SPARE_USER,
            RADIO_CALLSIGN_USER,
            TEST_USER);

    /** Serial user protocols by bits 40-42. */
    static final List<Protocol> BY_SERIAL_CODE = List.of(
            SERIAL_USER_ELT,
            SERIAL_USER_OPERATOR,
            SERIAL_USER_EPIRB_FLOAT_FREE,
            SERIAL_USER_ADDRESS24,
            SERIAL_USER_EPIRB_NON_FLOAT_FREE,
            SERIAL_USER_SPARE,
            SERIAL_USER_PLB,
            SERIAL_USER_SPARE);

    /** Location protocols by bits 37-40. Later bits subdivide ELT(DT) and RLS. */
    static final List<Protocol> BY_LOCATION_CODE = List.of(
            SPARE_LOCATION,
            SPARE_LOCATION,
            STANDARD_MMSI,
            STANDARD_ADDRESS24,
            STANDARD_ELT,
            STANDARD_OPERATOR,
            STANDARD_EPIRB,
            STANDARD_PLB,
            NATIONAL_ELT,
            ELTDT_TAC,
            NATIONAL_EPIRB,
            NATIONAL_PLB,
            SHIP_SECURITY,
            RLS_TAC,
            STANDARD_TEST,
            NATIONAL_TEST);

    /** ELT(DT) protocols by bits 41-42. */
    static final List<Protocol> BY_ELTDT_CODE = List.of(ELTDT_ADDRESS24, ELTDT_OPERATOR, ELTDT_TAC, ELTDT_SPARE);

    /** Second-generation vessel ID types by message bits 91-93. */
    static final List<Protocol> BY_VESSEL_CODE = List.of(
            SGB_NONE, SGB_MMSI, SGB_CALLSIGN, SGB_REGISTRATION, SGB_ADDRESS24, SGB_OPERATOR, SGB_SPARE, SGB_SYSTEM);

    /** Protocols whose messages share a layout. */
    public enum Family {
        USER,
        STANDARD_LOCATION,
        NATIONAL_LOCATION,
        RLS,
        ELT_DT,
        SPARE_LOCATION,
        SECOND_GENERATION
    }

    private final @Nullable BeaconType beaconType;
    private final String description;
    private final @Nullable String d002Name;

    Protocol(@Nullable BeaconType beaconType, String description, @Nullable String d002Name) {
        this.beaconType = beaconType;
        this.description = description;
        this.d002Name = d002Name;
    }

    /** Returns the stable name, such as {@code serial-user-plb}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns what the protocol is, in plain words. */
    public String description() {
        return description;
    }

    /** Returns the name in C/S D.002 section 4.5, which has none for ship security, RLS, ELT(DT) or SGB. */
    public Optional<String> d002Name() {
        return Optional.ofNullable(d002Name);
    }

    /** Returns the type of beacon, where the protocol alone settles it. */
    public Optional<BeaconType> beaconType() {
        return Optional.ofNullable(beaconType);
    }

    /** Returns the family, which settles where a message carries its position. */
    public Family family() {
        return switch (this) {
            case STANDARD_MMSI,
                    STANDARD_ADDRESS24,
                    STANDARD_ELT,
                    STANDARD_EPIRB,
                    STANDARD_PLB,
                    STANDARD_OPERATOR,
                    SHIP_SECURITY,
                    STANDARD_TEST -> Family.STANDARD_LOCATION;
            case NATIONAL_ELT, NATIONAL_EPIRB, NATIONAL_PLB, NATIONAL_TEST -> Family.NATIONAL_LOCATION;
            case RLS_TAC, RLS_MMSI -> Family.RLS;
            case ELTDT_ADDRESS24, ELTDT_OPERATOR, ELTDT_TAC, ELTDT_SPARE, ELTDT_TEST -> Family.ELT_DT;
            case SPARE_LOCATION -> Family.SPARE_LOCATION;
            case SGB_NONE,
                    SGB_MMSI,
                    SGB_CALLSIGN,
                    SGB_REGISTRATION,
                    SGB_ADDRESS24,
                    SGB_OPERATOR,
                    SGB_SPARE,
                    SGB_SYSTEM -> Family.SECOND_GENERATION;
            default -> Family.USER;
        };
    }
}
