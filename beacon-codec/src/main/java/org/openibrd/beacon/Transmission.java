package org.openibrd.beacon;

import java.util.List;
import java.util.Optional;

/** What a message says besides its ID. An ID given alone has none of it. */
record Transmission(
        Optional<Position> position,
        Optional<Supplement> supplement,
        Optional<RotatingField> rotatingField,
        List<BchCheck> bch,
        boolean selfTest,
        boolean cancellation) {
    static final class Builder {
        Optional<Position> position = Optional.empty();
        Optional<Supplement> supplement = Optional.empty();
        Optional<RotatingField> rotatingField = Optional.empty();
        List<BchCheck> bch = List.of();
        boolean selfTest;
        boolean cancellation;

        Transmission build() {
            return new Transmission(position, supplement, rotatingField, bch, selfTest, cancellation);
        }
    }
}
