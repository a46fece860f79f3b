package org.openibrd.beacon;

import java.util.Optional;
import java.util.OptionalInt;

/** What an ID says about the vessel or aircraft that carries the beacon. Most protocols fill one or two values. */
record Carrier(
        Optional<String> mmsi,
        OptionalInt aisDigits,
        Optional<String> callsign,
        Optional<String> registration,
        Optional<String> address24,
        Optional<String> operator,
        Optional<String> unit,
        boolean secondEpirb) {
    static final class Builder {
        Optional<String> mmsi = Optional.empty();
        OptionalInt aisDigits = OptionalInt.empty();
        Optional<String> callsign = Optional.empty();
        Optional<String> registration = Optional.empty();
        Optional<String> address24 = Optional.empty();
        Optional<String> operator = Optional.empty();
        Optional<String> unit = Optional.empty();
        boolean secondEpirb;

        Carrier build() {
            return new Carrier(mmsi, aisDigits, callsign, registration, address24, operator, unit, secondEpirb);
        }
    }
}
