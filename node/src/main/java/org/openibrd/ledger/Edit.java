package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.List;

/**
 * How the changes that are being saved have moved an object on from its stored state.
 *
 * @param groups those that differ
 */
public record Edit(State before, State after, List<String> groups) {
    /** Both exist, and {@code after} is the merge of {@code before} and more changes, so it has lost no group. */
    static Edit between(State before, State after) {
        List<String> groups = new ArrayList<>();
        after.groups().forEach((name, group) -> {
            if (!group.equals(before.group(name))) {
                groups.add(name);
            }
        });
        return new Edit(before, after, List.copyOf(groups));
    }

    /** True if a group that differs had, or now has, versions that did not see each other. */
    public boolean involvesConflicts() {
        for (String name : groups) {
            if (before.group(name).versions().size() > 1
                    || after.group(name).versions().size() > 1) {
                return true;
            }
        }
        return false;
    }
}
