package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;

/** All that is stored of some objects, as far as it can be worked out without the database. */
public final class EncodedObjects {
    private final List<State> states;
    private final List<byte[]> packed;
    private final List<BiConsumer<Handle, List<Stored>>> updates = new ArrayList<>();

    EncodedObjects(List<State> states, ObjectTypes types) {
        this.states = states;
        packed = states.stream().map(StoredForm::write).toList();
        for (String type :
                states.stream().map(state -> state.ref().type()).distinct().toList()) {
            Predicate<State> concerned = state -> state.ref().type().equals(type);
            List<State> ofType = states.stream().filter(concerned).toList();
            for (Projection projection : types.projections(type)) {
                BiConsumer<Handle, List<Stored>> update = projection.prepare(ofType);
                updates.add((handle, all) -> update.accept(
                        handle,
                        all.stream()
                                .filter(object -> concerned.test(object.state()))
                                .toList()));
            }
        }
    }

    List<State> states() {
        return states;
    }

    /** Writes the objects, which are the states in order with their ids. */
    void save(Handle handle, List<Stored> objects) {
        ObjectTable.save(handle, objects, packed);
    }

    /** Writes the projections of the same objects. */
    void project(Handle handle, List<Stored> objects) {
        updates.forEach(update -> update.accept(handle, objects));
    }
}
