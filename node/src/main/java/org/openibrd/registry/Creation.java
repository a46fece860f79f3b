package org.openibrd.registry;

import org.openibrd.ledger.Group;
import org.openibrd.ledger.State;

/** Tells from a registration's state alone what its history cannot have changed. */
final class Creation {
    private Creation() {}

    /** True if the registration was created once, and no other change has written to the field's group. */
    static boolean stillHolds(State state, Field field) {
        Group creation = state.group(Field.INITIAL_DATE.group());
        Group group = state.group(field.group());
        return !creation.overwritten()
                && creation.versions().size() == 1
                && !group.overwritten()
                && group.versions().stream()
                        .allMatch(version -> version.timestamp()
                                .equals(creation.versions().getFirst().timestamp()));
    }
}
