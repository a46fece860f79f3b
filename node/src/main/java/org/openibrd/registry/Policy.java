package org.openibrd.registry;

import java.util.List;

/**
 * Who registers one kind of beacon of one country (D.001 2.4, D.004 3.3).
 *
 * @param contact the key of the point of contact to name instead, or ""
 * @param reminders whether owners are asked to confirm every two years
 */
public record Policy(int country, BeaconKind kind, Registrar registrar, String contact, boolean reminders) {
    /** The kinds that a policy is set for. */
    public static final List<BeaconKind> KINDS = List.of(BeaconKind.EPIRB, BeaconKind.ELT, BeaconKind.PLB);

    /** True if it is what holds where nothing has been set. */
    public boolean isDefault() {
        return registrar == Registrar.OWNERS && contact.isEmpty() && reminders;
    }

    public enum Registrar {
        OWNERS,
        /** Only the national data provider, in this registry. */
        PROVIDER,
        /** A national registry that is not this one. */
        ELSEWHERE
    }
}
