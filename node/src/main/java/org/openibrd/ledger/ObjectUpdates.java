package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/** Tells each {@link ObjectType#follower} what a transaction has logged since it last saved. */
final class ObjectUpdates {
    private final Map<Long, State> before = new HashMap<>();

    void aboutToChange(Stored object) {
        before.putIfAbsent(object.id(), object.state());
    }

    /** The stored states of the objects that are about to change. */
    Map<Ref, State> before() {
        return before.values().stream().collect(Collectors.toMap(State::ref, state -> state));
    }

    /** The rows and the objects must be stored. An object that is new, and has one change, is left out. */
    void report(Handle handle, ObjectTypes types, List<ChangeTable.Row> rows, List<Stored> changed) {
        Map<Long, List<Change>> logged = rows.stream()
                .collect(Collectors.groupingBy(
                        ChangeTable.Row::objectId, Collectors.mapping(ChangeTable.Row::change, Collectors.toList())));
        List<ObjectUpdate> updates = new ArrayList<>();
        for (Stored object : changed) {
            List<Change> changes = logged.getOrDefault(object.id(), List.of());
            logged.remove(object.id());
            if (before.containsKey(object.id()) || changes.size() != 1) {
                State was = before.getOrDefault(
                        object.id(), State.absent(object.state().ref()));
                updates.add(new ObjectUpdate(object.id(), was, changes, object.state()));
            }
        }
        logged.forEach((id, unmerged) -> {
            State unknown = State.absent(unmerged.getFirst().object());
            updates.add(new ObjectUpdate(id, unknown, unmerged, unknown));
        });
        before.clear();
        updates.stream()
                .collect(Collectors.groupingBy(update -> update.after().ref().type()))
                .forEach((type, ofType) -> types.get(type).follower().accept(handle, ofType));
    }
}
