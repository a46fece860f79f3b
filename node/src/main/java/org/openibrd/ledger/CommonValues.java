package org.openibrd.ledger;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The codes and usual values of D.004 that are stored as numbers, from 0. The values of each row are numbered on from
 * them, so this list can never change, not even at its end.
 */
final class CommonValues {
    static final List<String> ALL = List.of("""
            CAT1, CAT2, VHF, SAIL 1 Masts, SAIL 2 Masts, SAIL 3 Masts, POWER Pleasure Craft, POWER Fishing, POWER Tug
            POWER Cargo, POWER Tanker, NON-POWER Life Boat, NON-POWER Life Raft, Single-engine Propeller
            Single-engine Jet, Multi-engine Propeller, Multi-engine Jet, Helicopter, None, Land Vehicle, Boat, Aircraft
            Fishing, Hiking, Hunting, HOME, WORK, CELL, CHGE, SENT, CFRM""".split(", |\n"));

    static final Map<String, Integer> NUMBERS =
            IntStream.range(0, ALL.size()).boxed().collect(Collectors.toMap(ALL::get, number -> number));

    private CommonValues() {}
}
