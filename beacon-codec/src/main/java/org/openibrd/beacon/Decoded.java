package org.openibrd.beacon;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What a finished {@link Reading} found. Immutable. */
record Decoded(
        Optional<InputForm> form,
        Optional<HexId> hexId,
        OptionalInt generation,
        Coding coding,
        Carrier carrier,
        Transmission transmission,
        List<Problem> problems) {}
