package org.openibrd.beacon;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a hex ID or a transmitted message says, for both beacon generations: C/S T.001 Issue 4 Rev. 12 and C/S T.018
 * Issue 1 Rev. 12. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Beacon beacon = Beacon.decode("90127B92922BC022FF103504422535");
 * beacon.hexId();    // 2024F72524FFBFF
 * beacon.mmsi();     // 257506153
 * beacon.position(); // 43.73222 N, 0.96444 E
 * }</pre>
 *
 * <p>Decoding never throws. It reads what it can and lists what is wrong in {@link #problems()}. A value that the input
 * does not carry is empty, and an unassigned character reads as {@code ?}.
 */
public final class Beacon {
    private final String input;

    private final Decoded read;

    private Beacon(String input) {
        this.input = input;
        this.read = Decoder.read(input, false).finish();
    }

    /** Decodes an ID or a message in any {@link InputForm}. Spaces, dashes and letter case are ignored. */
    public static Beacon decode(@Nullable String input) {
        return new Beacon(input == null ? "" : input);
    }

    /** Returns the text as it was given. */
    public String input() {
        return input;
    }

    /** Returns the form of the input, unless its length or characters fit none. */
    public Optional<InputForm> form() {
        return read.form();
    }

    /** Says whether the input is a transmitted message rather than an ID. */
    public boolean isMessage() {
        return form().filter(InputForm::isMessage).isPresent();
    }

    /**
     * Returns the ID under which the beacon is registered: errors corrected and position bits at their defaults. It is
     * there despite problems, unless the input is unreadable, uncorrectable, or 23 digits of no generation.
     */
    public Optional<HexId> hexId() {
        return read.hexId();
    }

    /** Says whether the input is well coded. An ID has no check bits, so a mistyped one can be valid too. */
    public boolean valid() {
        return read.problems().isEmpty();
    }

    /** Returns everything that is wrong with the input. */
    public List<Problem> problems() {
        return read.problems();
    }

    /** Returns 1 or 2. */
    public OptionalInt generation() {
        return read.generation();
    }

    /** Returns the country code; {@link Countries#byMid} names it. */
    public OptionalInt country() {
        return read.coding().country();
    }

    /** Returns how the identity is coded. */
    public Optional<Protocol> protocol() {
        return read.coding().protocol();
    }

    /** Returns the coded type of beacon. A second-generation message has one, but its ID does not. */
    public Optional<BeaconType> beaconType() {
        return read.coding().beaconType();
    }

    /** Returns the coded type, or else the type that the range of a second-generation TAC suggests. */
    public Optional<BeaconType> likelyType() {
        if (beaconType().isEmpty() && tac().isPresent() && generation().orElse(0) == 2) {
            return BeaconType.hintedBy(tac().getAsInt());
        }
        return beaconType();
    }

    /** Says whether the identity is coded as a test. See also {@link #selfTest()}. */
    public boolean test() {
        return read.coding().test();
    }

    /** Says whether the message is marked as a self-test burst, which an operational beacon sends too. */
    public boolean selfTest() {
        return read.transmission().selfTest();
    }

    /** Returns the type approval certificate number, in full for RLS; {@link TypeApprovals#models} names it. */
    public OptionalInt tac() {
        return read.coding().tac();
    }

    /** Returns the coded serial number, which need not be the one on the label. */
    public OptionalInt serial() {
        return read.coding().serial();
    }

    /** Returns the vessel's complete MMSI, with any leading zeros. */
    public Optional<String> mmsi() {
        return read.carrier().mmsi();
    }

    /** Returns yyyy of a second-generation EPIRB's AIS identity 974xxyyyy. */
    public OptionalInt aisDigits() {
        return read.carrier().aisDigits();
    }

    /** Returns the radio call sign, without padding. */
    public Optional<String> callsign() {
        return read.carrier().callsign();
    }

    /** Returns the aircraft's registration marking, without padding. */
    public Optional<String> registration() {
        return read.carrier().registration();
    }

    /** Returns the aircraft's 24-bit address as six hex digits. */
    public Optional<String> address24() {
        return read.carrier().address24();
    }

    /** Returns the aircraft operator's three-letter designator; {@code ZGA} stands for an operator without one. */
    public Optional<String> operator() {
        return read.carrier().operator();
    }

    /** Returns which of its vessel's, aircraft's or operator's beacons this is: a number, or for some EPIRBs a letter. */
    public Optional<String> unit() {
        return read.carrier().unit();
    }

    /** Says whether an RLS beacon coded with an MMSI is its vessel's second EPIRB. */
    public boolean secondEpirb() {
        return read.carrier().secondEpirb();
    }

    /** Returns the homing device of a user protocol, or whether a location message reports one on 121.5 MHz. */
    public Optional<Homing> homing() {
        return read.coding().homing();
    }

    /** Returns the position in a message. Without a usable second field, a first-generation one is only coarse. */
    public Optional<Position> position() {
        return read.transmission().position();
    }

    /** Returns what a message says besides identity and position. */
    public Optional<Supplement> supplement() {
        return read.transmission().supplement();
    }

    /** Returns the rotating field of a second-generation message. */
    public Optional<RotatingField> rotatingField() {
        return read.transmission().rotatingField();
    }

    /** Says whether the message withdraws an alert. Both of the marks that its generation requires must be there. */
    public boolean cancellation() {
        return read.transmission().cancellation();
    }

    /** Returns what each error-correcting code found: none for an ID, two for most long messages, otherwise one. */
    public List<BchCheck> bch() {
        return read.transmission().bch();
    }

    /** Says whether any bit was corrected. */
    public boolean corrected() {
        return read.transmission().bch().stream().anyMatch(check -> check.outcome() == BchCheck.Outcome.FIXED);
    }

    /** Returns the label checksum of a first-generation ID that was given just as it belongs on the label. */
    public Optional<String> checksum() {
        return isMessage()
                        || problems().stream().anyMatch(problem -> problem.kind() == Problem.Kind.POSITION_NOT_DEFAULT)
                ? Optional.empty()
                : hexId().flatMap(HexId::checksum);
    }

    /** Explains the bits field by field, in order and without gaps. The list is worked out anew on each call. */
    public List<BitField> fields() {
        return Decoder.read(input, true).explanation();
    }

    /**
     * Returns the main values, in a fixed order and ready for JSON: input, kind, hexId, generation, country, beaconType,
     * protocol, test, tac, serial, mmsi, callsign, registration, address24, operator, unit, lat, lon, checksum, bch,
     * valid and problems. An empty value has no key.
     */
    public Map<String, Object> summary() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("input", input);
        form().ifPresent(form -> values.put("kind", form.id()));
        hexId().ifPresent(id -> values.put("hexId", id.digits()));
        generation().ifPresent(generation -> values.put("generation", generation));
        country().ifPresent(country -> values.put("country", country));
        beaconType().ifPresent(type -> values.put("beaconType", type.label()));
        protocol().ifPresent(protocol -> {
            values.put("protocol", protocol.id());
            values.put("test", test());
        });
        tac().ifPresent(tac -> values.put("tac", tac));
        serial().ifPresent(serial -> values.put("serial", serial));
        mmsi().ifPresent(mmsi -> values.put("mmsi", mmsi));
        callsign().ifPresent(callsign -> values.put("callsign", callsign));
        registration().ifPresent(registration -> values.put("registration", registration));
        address24().ifPresent(address -> values.put("address24", address));
        operator().ifPresent(operator -> values.put("operator", operator));
        unit().ifPresent(unit -> values.put("unit", Typed.isDecimal(unit) ? Integer.valueOf(unit) : unit));
        position().ifPresent(position -> {
            values.put("lat", Math.round(position.latitude() * 1e5) / 1e5);
            values.put("lon", Math.round(position.longitude() * 1e5) / 1e5);
        });
        checksum().ifPresent(checksum -> values.put("checksum", checksum));
        if (!read.transmission().bch().isEmpty()) {
            values.put(
                    "bch",
                    read.transmission().bch().stream().map(BchCheck::toString).collect(Collectors.joining("/")));
        }
        values.put("valid", valid());
        if (!valid()) {
            values.put(
                    "problems",
                    read.problems().stream().map(Problem::name).distinct().toList());
        }
        return Collections.unmodifiableMap(values);
    }

    /** Two decodings are equal when they were made from the same text. Compare {@link #hexId()} for the same beacon. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Beacon beacon && input.equals(beacon.input);
    }

    @Override
    public int hashCode() {
        return input.hashCode();
    }

    @Override
    public String toString() {
        return "Beacon" + summary();
    }
}
