package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Pipeline;

/** All that is stored of some objects, as far as it can be worked out without the database. */
public final class EncodedObjects {
    private final List<State> states;
    private final List<byte[]> packed;
    private final List<BiConsumer<Handle, List<Stored>>> updates = new ArrayList<>();

    /** @param before the stored states that these were merged from, as far as they are known */
    EncodedObjects(List<State> states, Map<Ref, State> before, ObjectTypes types) {
        this(states, states.stream().map(StoredForm::write).toList(), before, Set.of(), types);
    }

    /**
     * @param packed the stored form of each state
     * @param unusedPrefixes as for {@link Projection#prepare}
     */
    EncodedObjects(
            List<State> states,
            List<byte[]> packed,
            Map<Ref, State> before,
            Set<String> unusedPrefixes,
            ObjectTypes types) {
        this.states = new ArrayList<>(states);
        this.packed = packed;
        Map<Ref, Edit> edits = new HashMap<>();
        Map<String, List<State>> byType = new LinkedHashMap<>();
        for (State state : states) {
            State stored = before.get(state.ref());
            if (stored != null && stored.exists() && state.exists()) {
                edits.put(state.ref(), Edit.between(stored, state));
            }
            byType.computeIfAbsent(state.ref().type(), type -> new ArrayList<>())
                    .add(state);
        }
        byType.forEach((type, ofType) -> types.projections(type)
                .forEach(projection -> updates.add(prepare(projection, ofType, edits, unusedPrefixes))));
    }

    /** The states are all those of one type. */
    private static BiConsumer<Handle, List<Stored>> prepare(
            Projection projection, List<State> states, Map<Ref, Edit> edits, Set<String> unusedPrefixes) {
        String type = states.getFirst().ref().type();
        Map<Ref, Edit> minor = new HashMap<>();
        List<State> others = new ArrayList<>();
        for (State state : states) {
            Edit edit = edits.get(state.ref());
            if (edit != null && projection.isMinor(edit)) {
                minor.put(state.ref(), edit);
            } else {
                others.add(state);
            }
        }
        BiConsumer<Handle, List<Stored>> update = projection.prepare(others, unusedPrefixes);
        return (handle, all) -> {
            Map<Long, Edit> minorById = new TreeMap<>();
            List<Stored> rest = new ArrayList<>();
            for (Stored object : all) {
                Edit edit = minor.get(object.state().ref());
                if (edit != null) {
                    minorById.put(object.id(), edit);
                } else if (object.state().ref().type().equals(type)) {
                    rest.add(object);
                }
            }
            projection.updateMinor(handle, minorById);
            if (!rest.isEmpty()) {
                update.accept(handle, rest);
            }
        };
    }

    /** Keeps only the stored form of these objects, while they wait for their transaction. */
    void pack(Set<Ref> objects) {
        for (int i = 0; i < states.size(); i++) {
            if (objects.contains(states.get(i).ref())) {
                states.set(i, PackedGroups.in(states.get(i), packed.get(i)));
            }
        }
    }

    List<State> states() {
        return states;
    }

    /** Writes the objects, which are the states in order with their ids. */
    void save(Pipeline writes, List<Stored> objects) {
        ObjectTable.save(writes, objects, packed);
    }

    /** Writes the projections of the same objects. */
    void project(Handle handle, List<Stored> objects) {
        updates.forEach(update -> update.accept(handle, objects));
    }
}
