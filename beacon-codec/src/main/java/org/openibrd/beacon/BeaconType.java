package org.openibrd.beacon;

import java.util.Optional;

/** What a beacon is for. */
public enum BeaconType {
    /** Emergency position-indicating radio beacon, carried on a vessel. */
    EPIRB("EPIRB"),
    /** Emergency locator transmitter, carried on an aircraft. */
    ELT("ELT"),
    /** Personal locator beacon. */
    PLB("PLB"),
    /** An ELT for distress tracking, which transmits in flight. */
    ELT_DT("ELT(DT)"),
    /** Ship security alert system. */
    SSAS("SSAS"),
    /** A second-generation beacon that calibrates or monitors Cospas-Sarsat itself. */
    SYSTEM("SYSTEM");

    private final String label;

    BeaconType(String label) {
        this.label = label;
    }

    /** Returns the name as it is written in the field, such as {@code ELT(DT)}. */
    public String label() {
        return label;
    }

    /** Returns the type for which a second-generation TAC's range is set aside. */
    static Optional<BeaconType> hintedBy(int tac) {
        return Optional.ofNullable(
                switch (tac / 2000) {
                    case 5 -> PLB;
                    case 6 -> EPIRB;
                    case 7 -> ELT;
                    case 8 -> ELT_DT;
                    default -> tac >= 65_521 ? SYSTEM : null;
                });
    }
}
