package org.openibrd.sample;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Homing;
import org.openibrd.beacon.Protocol;
import org.openibrd.beacon.TypeApprovals;
import org.openibrd.registry.BeaconKind;

/**
 * The made-up beacons of one country. Every part of an identity is worked out from the beacon's number in the fleet, by a
 * mapping that never gives two numbers the same result. So IDs are distinct, and none has to be remembered.
 */
final class SampleFleet {
    /** A beacon, and the identity of the craft that carries it. */
    record Unit(HexId id, BeaconKind kind, int tac, String mmsi, String callSign, String marks, String address24) {}

    /** A prime above every range's factors: stepping by it visits each value of a range once. */
    private static final long STRIDE = 2_654_435_761L;

    private static final int SERIALS = 1 << 14;
    private static final int ADDRESSES = 1 << 15;
    private static final Map<BeaconKind, List<Integer>> TACS = Map.of(
            BeaconKind.EPIRB, approved("EPIRB"), BeaconKind.ELT, approved("ELT"), BeaconKind.PLB, approved("PLB"));

    private final LocaleData locale;
    private final long offset;
    private int number;
    private int aircraft;

    SampleFleet(LocaleData locale, int offset) {
        this.locale = locale;
        this.offset = offset;
    }

    LocaleData locale() {
        return locale;
    }

    Unit next(Protocol protocol, BeaconKind kind) {
        number++;
        List<Integer> tacs = TACS.getOrDefault(kind, List.of());
        int made = spread(number, tacs.size() * SERIALS);
        int tac = tacs.get(made / SERIALS);
        int serial = made % SERIALS;
        String mmsi = Integer.toString(locale.mid() * 1_000_000 + spread(number, 1_000_000));
        int sign = spread(number, 26 * 26 * 900);
        String callSign = locale.callSignPrefix() + letters(sign / 900, 2) + (100 + sign % 900);
        String marks = locale.aircraftPrefix() + letters(spread(number, 26 * 26 * 26 * 26), 4);
        int flight = spread(number, 26 * 26 * 26 * 500);
        String operator = letters(flight / 500, 3);
        String address = protocol.name().endsWith("ADDRESS24") ? nextAddress() : "";

        HexIdBuilder id = HexIdBuilder.of(protocol, locale.mid());
        if (protocol.family() == Protocol.Family.SECOND_GENERATION) {
            int built = spread(number, 64 * SERIALS);
            id.tac(secondGenerationSeries(kind) + built / SERIALS).serial(built % SERIALS);
        }
        id = switch (protocol) {
            case MARITIME_USER -> id.mmsi(mmsi).homing(Homing.MHZ_121_5);
            case RADIO_CALLSIGN_USER -> id.callsign(callSign).homing(Homing.MHZ_121_5);
            case AVIATION_USER -> id.registration(marks).homing(Homing.MHZ_121_5);
            case SERIAL_USER_ELT, SERIAL_USER_EPIRB_FLOAT_FREE, SERIAL_USER_EPIRB_NON_FLOAT_FREE, SERIAL_USER_PLB ->
                id.tac(tac).serial(serial).homing(Homing.MHZ_121_5);
            case STANDARD_ELT, STANDARD_EPIRB, STANDARD_PLB, ELTDT_TAC ->
                id.tac(tac).serial(serial);
            case STANDARD_MMSI, RLS_MMSI, SGB_MMSI -> id.mmsi(mmsi);
            case SERIAL_USER_ADDRESS24, STANDARD_ADDRESS24, ELTDT_ADDRESS24, SGB_ADDRESS24 -> id.address24(address);
            case SERIAL_USER_OPERATOR, STANDARD_OPERATOR, ELTDT_OPERATOR ->
                id.operator(operator).serial(1 + flight % 500);
            case SGB_OPERATOR -> id.operator(operator).unit(1 + flight % 500);
            case NATIONAL_ELT, NATIONAL_EPIRB, NATIONAL_PLB -> id.serial(spread(number, 1 << 18));
            case NATIONAL_USER -> id.nationalUse(spread(number, 1 << 30));
            case RLS_TAC -> id.tac(returnLinkSeries(kind) + tac).serial(serial);
            case SGB_CALLSIGN -> id.callsign(callSign);
            case SGB_REGISTRATION -> id.registration(marks);
            case SGB_NONE -> id;
            default -> throw new IllegalArgumentException("Beacons coded as " + protocol.id() + " are not registered");
        };
        return new Unit(id.encode(), kind, tac, mmsi, callSign, marks, address);
    }

    private String nextAddress() {
        return HexFormat.of()
                .withUpperCase()
                .toHexDigits(locale.firstAddress() + spread(++aircraft, ADDRESSES))
                .substring(2);
    }

    private int spread(int index, int range) {
        if (index > range) {
            throw new IllegalStateException("Country " + locale.mid() + " has no distinct identities left");
        }
        return (int) ((offset + index * STRIDE) % range);
    }

    private static int returnLinkSeries(BeaconKind kind) {
        return kind == BeaconKind.EPIRB ? 1000 : kind == BeaconKind.ELT ? 2000 : 3000;
    }

    private static int secondGenerationSeries(BeaconKind kind) {
        return kind == BeaconKind.PLB ? 10_000 : kind == BeaconKind.EPIRB ? 12_000 : 14_000;
    }

    private static String letters(int value, int length) {
        return length == 0 ? "" : letters(value / 26, length - 1) + (char) ('A' + value % 26);
    }

    private static List<Integer> approved(String kind) {
        return IntStream.range(1, 700)
                .filter(tac -> !TypeApprovals.models(tac).isEmpty()
                        && TypeApprovals.models(tac).stream()
                                .allMatch(model -> model.beaconType().contains(kind)))
                .boxed()
                .toList();
    }
}
