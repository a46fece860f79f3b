package org.openibrd.registry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.State;

/**
 * All that one registration has said, oldest first. It is read from the log, so it is there for what any release stored.
 *
 * @param earlier those of earlier owners, whom release 1.0.0 or the owner's own edit replaced in this registration
 * @param present those of its last owner
 * @param everHeld false for a claim that was never upheld
 */
record Revisions(State state, Registration registration, List<Step> earlier, List<Step> present, boolean everHeld) {

    static final String UPLOAD = "upload";

    /** The action of a change of name that staff have said is no change of owner. */
    static final String RENAME = "rename";

    /** A change, and the values that it left. */
    record Step(Change change, Map<Field, String> values) {

        String get(Field field) {
            return values.getOrDefault(field, "");
        }

        boolean isByOwner() {
            return History.isByOwner(change);
        }

        boolean isBy(Actor actor) {
            return change.author().who().equalsIgnoreCase(actor.name());
        }

        boolean is(String action) {
            return change.action().equals(action);
        }
    }

    static Revisions of(State state, Registration registration, List<Change> history) {
        List<Step> steps = new ArrayList<>();
        int ownerSince = 0;
        boolean everHeld = false;
        State past = State.absent(state.ref());
        for (Change change : standing(registration, history)) {
            past = past.merge(change);
            Step step = new Step(change, Registrations.stored(past));
            if (step.get(Field.OWNER_NAME).isEmpty()) {
                continue;
            }
            if (!steps.isEmpty()
                    && !step.is(RENAME)
                    && OwnerMatch.of(steps.getLast().values(), step.values()) == OwnerMatch.OTHER) {
                ownerSince = steps.size();
            }
            steps.add(step);
            everHeld |= !List.of(RegistrationState.CLAIM.name(), RegistrationState.CLOSED.name())
                    .contains(past.value(Registrations.STATE_GROUP));
        }
        return new Revisions(
                state, registration, steps.subList(0, ownerSince), steps.subList(ownerSince, steps.size()), everHeld);
    }

    /** Undone changes do not count, unless they created a registration that staff have reopened since. */
    private static List<Change> standing(Registration registration, List<Change> history) {
        List<Change> kept = UndoneChanges.without(history);
        boolean reopened = kept.size() < history.size()
                && registration.state() != RegistrationState.CLOSED
                && Registrations.read(State.of(registration.key().ref(), kept)).isEmpty();
        return reopened ? history : kept;
    }

    boolean is(RegistrationState wanted) {
        return registration.state() == wanted;
    }

    boolean wasMadeBy(Actor actor) {
        return earlier.isEmpty() && !present.isEmpty() && present.getFirst().isBy(actor);
    }

    /** True if staff put another owner into this registration, and the password is still the one from before. */
    boolean hasFormerPassword() {
        if (earlier.isEmpty() || present.getFirst().isByOwner()) {
            return false;
        }
        String hash = earlier.getLast().get(Field.PASSWORD);
        for (Step step : present) {
            if (!step.is("rehash") && !step.get(Field.PASSWORD).equals(hash)) {
                return false;
            }
            hash = step.get(Field.PASSWORD);
        }
        return true;
    }

    boolean wasUploadedBy(Actor sender) {
        return present.stream().limit(1).anyMatch(first -> first.is(UPLOAD) && first.isBy(sender));
    }

    /** The change that gave the field its present value. */
    Optional<Step> lastToSet(Field field) {
        String value = registration.get(field);
        return present.reversed().stream()
                .takeWhile(step -> step.get(field).equals(value))
                .reduce((later, sooner) -> sooner);
    }

    /** What it has said of people who no longer hold the beacon. */
    List<Step> former() {
        List<Step> former = new ArrayList<>(earlier);
        if (is(RegistrationState.CLOSED)) {
            former.addAll(present);
        }
        return everHeld ? former : List.of();
    }
}
