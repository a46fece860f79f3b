package org.openibrd.beacon;

import java.util.Optional;
import java.util.OptionalInt;

/** What an ID says about the beacon itself. */
record Coding(
        OptionalInt country,
        Optional<Protocol> protocol,
        Optional<BeaconType> beaconType,
        OptionalInt tac,
        OptionalInt serial,
        boolean test,
        Optional<Homing> homing) {
    static final class Builder {
        OptionalInt country = OptionalInt.empty();
        Optional<Protocol> protocol = Optional.empty();
        Optional<BeaconType> beaconType = Optional.empty();
        OptionalInt tac = OptionalInt.empty();
        OptionalInt serial = OptionalInt.empty();
        boolean test;
        Optional<Homing> homing = Optional.empty();

        Coding build() {
            return new Coding(country, protocol, beaconType, tac, serial, test, homing);
        }
    }
}
