package org.openibrd.upkeep.undo;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.ChangeSelection;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.registry.UndoneChanges;

/** An object's changes, oldest first, and the ids of those that are to be undone. */
record SelectedHistory(Ref object, List<Change> all, Set<Long> ids) {
    static SelectedHistory of(Ledger ledger, Ref object, ChangeSelection selection) {
        List<Change> all = ledger.history(object);
        Set<Long> included =
                all.stream().filter(selection::includes).map(Change::id).collect(Collectors.toSet());
        // Someone who undoes their own changes twice does not undo the first undo.
        Set<Long> ids = all.stream()
                .filter(selection::includes)
                .filter(change -> !UndoneChanges.isUndo(change) || !included.containsAll(UndoneChanges.namedBy(change)))
                .map(Change::id)
                .collect(Collectors.toSet());
        // A stolen site can dress every change as an undo, of nothing or of itself.
        return new SelectedHistory(object, all, ids.isEmpty() ? included : ids);
    }

    List<Change> selected() {
        return all.stream().filter(change -> ids.contains(change.id())).toList();
    }

    boolean isErased() {
        return all.stream().anyMatch(Change::erases);
    }

    /** False if it is not erased, or if someone else erased it too. */
    boolean isErasedBySelected() {
        return isErased() && all.stream().filter(Change::erases).allMatch(change -> ids.contains(change.id()));
    }
}
