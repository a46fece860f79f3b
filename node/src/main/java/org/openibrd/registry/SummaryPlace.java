package org.openibrd.registry;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Version;
import org.openibrd.ledger.Write;

/**
 * Where a {@link HistorySummary} ends. A change that simply follows is added to it. Any other change may alter the
 * meaning of those after it, so the summary is then made again.
 *
 * @param time the latest timestamp in the history
 * @param ids the changes that have that time
 * @param hasUndo true if the history has an undo
 * @param unsettled the groups whose stored versions are not the summary's, as after an undo
 * @param open false if no change can simply follow
 */
record SummaryPlace(long time, Set<Long> ids, boolean hasUndo, Set<String> unsettled, boolean open) {

    /** @param counted what the changes that count lead to */
    static SummaryPlace after(List<Change> history, State counted, State stored) {
        long time = history.getLast().timestamp().time();
        Set<String> unsettled = Stream.concat(counted.groups().keySet().stream(), stored.groups().keySet().stream())
                .filter(name -> !counted.group(name)
                        .versions()
                        .equals(stored.group(name).versions()))
                .collect(Collectors.toSet());
        Set<Long> held = history.stream().map(Change::id).collect(Collectors.toSet());
        Set<Long> undone = UndoneChanges.ids(history, Set.of());
        List<Version> creations = stored.group(Field.INITIAL_DATE.group()).versions();
        boolean creationStands = !creations.isEmpty()
                && creations.stream()
                        .noneMatch(
                                version -> undone.contains(version.timestamp().id()));
        return new SummaryPlace(
                time,
                history.stream()
                        .filter(change -> change.timestamp().time() == time)
                        .map(Change::id)
                        .collect(Collectors.toSet()),
                history.stream().anyMatch(UndoneChanges::isUndo),
                unsettled,
                held.containsAll(undone)
                        && creationStands
                        && !unsettled.contains(Field.INITIAL_DATE.group())
                        && Registrations.registrationState(counted) == Registrations.registrationState(stored)
                        && entered(counted).equals(entered(stored)));
    }

    boolean isFollowedBy(Change change, State before) {
        long next = change.timestamp().time();
        return open
                && (next > time || (next == time && !ids.contains(change.id())))
                && !UndoneChanges.isUndo(change)
                && change.writes().stream()
                        .allMatch(write -> !unsettled.contains(write.group()) && (!hasUndo || sawAll(write, before)));
    }

    SummaryPlace then(Change change) {
        Set<Long> latest = new HashSet<>(change.timestamp().time() == time ? ids : Set.of());
        latest.add(change.id());
        return new SummaryPlace(change.timestamp().time(), latest, hasUndo, unsettled, open);
    }

    /** A write that replaces an older version may carry an undone value. */
    private static boolean sawAll(Write write, State before) {
        return Set.copyOf(write.replaces())
                .equals(before.group(write.group()).versions().stream()
                        .map(version -> version.timestamp().id())
                        .collect(Collectors.toSet()));
    }

    private static List<String> entered(State state) {
        return Registrations.stored(state).entrySet().stream()
                .filter(value -> value.getKey().isEntered())
                .map(Object::toString)
                .toList();
    }
}
