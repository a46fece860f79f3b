package org.openibrd.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;

/**
 * All that one registration has said. It comes from the log, so it is there for what any release stored. A long history
 * is read only for a question that its summary cannot answer. It belongs to one thread.
 */
final class Revisions {
    private final Ledger ledger;
    private final State state;
    private final Registration registration;
    private final HistorySummary summary;
    private @Nullable Replay replay;

    Revisions(Ledger ledger, State state, Registration registration) {
        this.ledger = ledger;
        this.state = state;
        this.registration = registration;
        summary = HistorySummaries.find(ledger, state, registration).orElseGet(() -> replay().summary());
    }

    State state() {
        return state;
    }

    Registration registration() {
        return registration;
    }

    boolean is(RegistrationState wanted) {
        return registration.state() == wanted;
    }

    /** False for a claim that was never upheld. */
    boolean everHeld() {
        return summary.everHeld();
    }

    boolean wasMadeBy(Actor actor) {
        return summary.earlierSteps() == 0 && ends().stream().limit(1).anyMatch(first -> first.isBy(actor));
    }

    boolean wasUploadedBy(Actor sender) {
        return ends().stream().limit(1).anyMatch(first -> first.is(Step.UPLOAD) && first.isBy(sender));
    }

    /** The first and the last of the {@link #present} steps. */
    List<Step> ends() {
        return summary.ends();
    }

    /** Enough of the {@link #present} steps to show every secret that the owner has had. */
    List<Step> secretSteps() {
        return summary.secretSteps().orElseGet(this::present);
    }

    /** Who changed the field in its last owner's time, oldest first. Of one author's changes, only the last count. */
    List<FieldChanges.Setter> setters(Field field) {
        return summary.setters(field);
    }

    /** When the field had this value, or one like it, in its last owner's time. */
    List<PastValue> valuesLike(Field field, String value) {
        String alike = PastValue.alike(field, value);
        List<PastValue> past =
                replay == null ? HistorySummaries.pastValues(ledger, registration, alike) : replay.pastValues();
        return Stream.concat(past.stream(), summary.standing(field).stream())
                .filter(one -> one.alike().equals(alike) && one.step() >= summary.earlierSteps())
                .toList();
    }

    /** The steps of its last owner, oldest first. This reads the whole history. */
    List<Step> present() {
        Replay whole = replay();
        return whole.steps()
                .subList(whole.summary().earlierSteps(), whole.steps().size());
    }

    /** Those of earlier owners, whom release 1.0.0 or the owner's own edit replaced in this registration. */
    List<Step> earlier() {
        return summary.earlierSteps() == 0
                ? List.of()
                : replay().steps().subList(0, replay().summary().earlierSteps());
    }

    /** What it has said of people who no longer hold the beacon. */
    List<Step> former() {
        if (!everHeld()) {
            return List.of();
        }
        List<Step> former = new ArrayList<>(earlier());
        if (is(RegistrationState.CLOSED)) {
            former.addAll(present());
        }
        return former;
    }

    private Replay replay() {
        if (replay == null) {
            replay = Replay.of(registration, ledger.history(state.ref()));
        }
        return replay;
    }
}
