package org.openibrd.registry;

import java.util.ArrayList;
import java.util.List;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;

/**
 * A registration's whole history, gone through from its first change.
 *
 * @param state what the changes that count lead to
 */
record Replay(HistorySummary summary, List<Step> steps, List<PastValue> pastValues, State state) {

    /** @param standing the registration's present state */
    static Replay of(Ref ref, RegistrationState standing, List<Change> history) {
        HistorySummary summary = new HistorySummary();
        List<Step> steps = new ArrayList<>();
        List<PastValue> pastValues = new ArrayList<>();
        State state = State.absent(ref);
        List<Change> counted = counted(ref, standing, history);
        for (Change change : counted) {
            state = state.merge(change);
            summary.add(change, state, pastValues::add).ifPresent(steps::add);
        }
        summary.noteEarlierChanges(steps);
        summary.noteRestored(history, counted);
        return new Replay(summary, steps, pastValues, state);
    }

    static Replay of(Registration registration, List<Change> history) {
        return of(registration.key().ref(), registration.state(), history);
    }

    /** Undone changes do not count, unless they created a registration that staff have reopened since. */
    private static List<Change> counted(Ref ref, RegistrationState standing, List<Change> history) {
        List<Change> kept = UndoneChanges.without(history);
        boolean reopened = kept.size() < history.size()
                && standing != RegistrationState.CLOSED
                && Registrations.read(State.of(ref, kept)).isEmpty();
        return reopened ? history : kept;
    }
}
