package org.openibrd.upkeep.undo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.UndoneChanges;

/** The changes that an undo will make to some objects, and what it says of them. Making the plan writes nothing. */
final class UndoPlan {
    static final String ACTION = "undo";

    /** Keeps an undo within {@link Change#MAX_SIZE}, however often an object was changed. */
    private static final int IDS_A_CHANGE = 5_000;

    private record Edit(Ref object, Map<String, Map<String, String>> groups) {}

    private final List<Edit> edits = new ArrayList<>();
    private final List<Ref> erasures = new ArrayList<>();
    private final List<Effect> effects = new ArrayList<>();

    /** Writes the groups, and names those of the changes that no earlier undo has. With neither, it writes nothing. */
    void revert(Ref object, List<Change> history, Set<Long> undone, Map<String, Map<String, String>> groups) {
        List<Change> standing =
                history.stream().filter(change -> !undone.contains(change.id())).toList();
        Set<Long> named = UndoneChanges.ids(standing, Set.of());
        List<Long> ids =
                undone.stream().filter(id -> !named.contains(id)).sorted().toList();
        Map<String, Map<String, String>> next = new HashMap<>(groups);
        for (int from = 0; from < ids.size() || !next.isEmpty(); from += IDS_A_CHANGE) {
            next.put(
                    UndoneChanges.GROUP,
                    UndoneChanges.naming(ids.subList(from, Math.min(ids.size(), from + IDS_A_CHANGE))));
            edits.add(new Edit(object, next));
            next = new HashMap<>();
        }
    }

    /** For a decision of the undo's own. It names no undone change, so it stands like any other edit. */
    void edit(Ref object, Map<String, Map<String, String>> groups) {
        if (!groups.isEmpty()) {
            edits.add(new Edit(object, groups));
        }
    }

    void erase(Ref object) {
        erasures.add(object);
    }

    void say(Effect.Kind kind, String subject, String text) {
        effects.add(new Effect(kind, subject, text));
    }

    List<Effect> effects() {
        return effects;
    }

    UndoPlan write(Transaction transaction, Author author) {
        edits.forEach(edit -> transaction.edit(edit.object(), author, ACTION, edit.groups()));
        erasures.forEach(object -> transaction.erase(object, author));
        return this;
    }
}
