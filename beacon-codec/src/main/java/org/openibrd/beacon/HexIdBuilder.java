package org.openibrd.beacon;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Encodes an ID from a protocol, a country and an identity.
 *
 * <pre>{@code
 * HexId id = HexIdBuilder.of(Protocol.STANDARD_EPIRB, 366).tac(127).serial(7194).encode(); // 2DCC3FB834FFBFF
 * }</pre>
 *
 * <p>A value that is missing, does not fit, or has no place in the protocol is refused with {@link
 * IllegalArgumentException}, so an ID never silently says something else. Not safe to share between threads.
 */
public final class HexIdBuilder {
    private final Protocol protocol;
    private final int country;
    private final Map<IdValues.Name, String> values = new LinkedHashMap<>();

    private HexIdBuilder(Protocol protocol, int country) {
        this.protocol = protocol;
        this.country = country;
    }

    /** Starts an ID. The country code must be allocated and the protocol assigned. */
    public static HexIdBuilder of(Protocol protocol, int country) {
        return new HexIdBuilder(protocol, country);
    }

    /** Sets the type approval certificate number: in full for RLS, and optional for the serial user protocols. */
    public HexIdBuilder tac(int tac) {
        return with(IdValues.Name.TAC, tac);
    }

    /** Sets the serial number. */
    public HexIdBuilder serial(int serial) {
        return with(IdValues.Name.SERIAL, serial);
    }

    /** Sets all nine digits of the MMSI. In the first generation they must start with the country code. */
    public HexIdBuilder mmsi(String mmsi) {
        return with(IdValues.Name.MMSI, mmsi);
    }

    /** Sets yyyy of a second-generation EPIRB's AIS identity 974xxyyyy. */
    public HexIdBuilder aisDigits(int digits) {
        return with(IdValues.Name.AIS_DIGITS, digits);
    }

    /** Sets the radio call sign. */
    public HexIdBuilder callsign(String callsign) {
        return with(IdValues.Name.CALL_SIGN, callsign);
    }

    /** Sets the aircraft's registration marking. */
    public HexIdBuilder registration(String registration) {
        return with(IdValues.Name.REGISTRATION, registration);
    }

    /** Sets an orbitography beacon's label of up to seven characters. */
    public HexIdBuilder label(String label) {
        return with(IdValues.Name.LABEL, label);
    }

    /** Sets the aircraft's 24-bit address, as six hex digits. */
    public HexIdBuilder address24(String hex6) {
        return with(IdValues.Name.ADDRESS, hex6);
    }

    /** Sets the aircraft operator's three-letter designator. */
    public HexIdBuilder operator(String designator) {
        return with(IdValues.Name.OPERATOR, designator);
    }

    /** Sets the beacon's number on its vessel or aircraft, 0 if not given; for {@code SGB_OPERATOR}, the operator's. */
    public HexIdBuilder unit(int number) {
        return with(IdValues.Name.UNIT, number);
    }

    /** Sets the same as text, which the maritime and call sign protocols allow to be a letter. */
    public HexIdBuilder unit(String number) {
        return with(IdValues.Name.UNIT, number);
    }

    /** Sets a user protocol's homing device, none if not given. */
    public HexIdBuilder homing(Homing homing) {
        return with(IdValues.Name.HOMING, Homing.BY_CODE.indexOf(homing));
    }

    /** Sets the type of an RLS beacon. With a TAC it follows from the number; with an MMSI it is EPIRB if not given. */
    public HexIdBuilder beaconType(BeaconType type) {
        return with(IdValues.Name.BEACON_TYPE, type);
    }

    /** Marks an RLS beacon coded with an MMSI as its vessel's second EPIRB. */
    public HexIdBuilder secondEpirb() {
        return with(IdValues.Name.SECOND_EPIRB, true);
    }

    /** Marks an RLS or second-generation ID as a test. Other families have test protocols of their own. */
    public HexIdBuilder test() {
        return with(IdValues.Name.TEST, true);
    }

    /**
     * Sets the bits that the protocol leaves free, zeros if not given: 40-85 of a test or national user, 41-64 of a
     * standard test, the vessel ID of {@code SGB_NONE}, and in a serial user protocol those of 64-83 not otherwise used.
     */
    public HexIdBuilder nationalUse(long data) {
        return with(IdValues.Name.NATIONAL_USE, data);
    }

    /** Returns the ID: 15 digits for the first generation, 23 for the second. */
    public HexId encode() {
        if (Countries.byMid(country).isEmpty()) {
            throw new IllegalArgumentException("Country code " + country + " is not allocated to any country");
        }
        IdValues given = new IdValues(protocol, values);
        HexId id = new IdWriter(protocol, country, given).write();
        given.requireAllTaken();
        // Some values spell another protocol's mark: an ELT(DT) address of all ones is a test, for instance.
        Beacon decoded = Beacon.decode(id.digits());
        if (!decoded.valid()) {
            throw new IllegalArgumentException(decoded.problems().getFirst().message());
        }
        if (decoded.protocol().orElseThrow() != protocol) {
            throw new IllegalArgumentException("These values are reserved: the ID would be read as "
                    + decoded.protocol().orElseThrow().id());
        }
        return id;
    }

    private HexIdBuilder with(IdValues.Name name, Object value) {
        values.put(name, value.toString().strip().toUpperCase(Locale.ROOT));
        return this;
    }
}
