package org.openibrd.ledger;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The groups of a state, which are read from its {@link StoredForm} only if someone asks. The bytes are one object for the
 * garbage collector, where the groups are hundreds. One thread uses it at a time.
 */
final class PackedGroups extends AbstractMap<String, Group> {
    private final Ref ref;
    private final byte[] packed;
    private @Nullable Map<String, Group> groups;

    private PackedGroups(Ref ref, byte[] packed) {
        this.ref = ref;
        this.packed = packed;
    }

    /** An equal state that holds nothing but its stored form. */
    static State in(State state, byte[] packed) {
        return new State(state.ref(), state.created(), state.erased(), new PackedGroups(state.ref(), packed));
    }

    @Override
    public Set<Entry<String, Group>> entrySet() {
        if (groups == null) {
            groups = StoredForm.readState(ref, packed).groups();
        }
        return groups.entrySet();
    }
}
