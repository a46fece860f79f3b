package org.openibrd.upkeep.undo;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.registry.ErasedWords;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.StoredTrips;
import org.openibrd.registry.UndoneChanges;
import org.openibrd.rescue.SarNotes;
import org.openibrd.rescue.TripNotes;
import org.openibrd.text.PlainText;
import org.openibrd.upkeep.undo.Effect.Kind;

/** Plans the undo of an object that is no registration. What belongs to a beacon is reverted, and the rest is listed. */
final class ObjectUndo {
    private static final Map<String, String> OF_A_BEACON = Map.of(
            SarNotes.TYPE, "A SAR note", StoredTrips.TYPE, "A trip", AccountLinks.TYPE, "A link to an owner's account");

    /** They only follow from an erasure, which is listed itself. */
    private static final Set<String> TRACES = Set.of(ErasedWords.TYPE, ErasedWords.OWNER_TYPE);

    private static final int LONGEST_NAME = 64;

    private ObjectUndo() {}

    static void add(SelectedHistory history, UndoPlan plan) {
        Ref object = history.object();
        if (history.ids().isEmpty() || TRACES.contains(object.type())) {
            return;
        }
        State actual = State.of(object, history.all());
        boolean unmade = UndoneChanges.without(history.all(), history.ids()).isEmpty();
        String thing = OF_A_BEACON.get(object.type());
        if (thing != null) {
            addPartOfBeacon(history, actual, unmade, thing, plan);
        } else if (object.type().equals(OwnerAccounts.TYPE) && actual.exists() && !unmade) {
            // Its password opens registrations.
            revert(history, name(actual), "The owner's account", plan);
        } else if (actual.exists() || history.isErasedBySelected()) {
            plan.say(Kind.NOT_REVERTED, name(actual), "Changes: " + actions(history.selected()) + ".");
        }
    }

    private static void addPartOfBeacon(
            SelectedHistory history, State actual, boolean unmade, String thing, UndoPlan plan) {
        String id = RegistrationKey.prefixOf(history.object().key());
        if (actual.erased()) {
            if (history.isErasedBySelected() && !TripNotes.isCopy(history.object())) {
                plan.say(Kind.NOT_REVERTED, id, thing + " was erased, and no site can bring it back.");
            }
        } else if (unmade) {
            plan.erase(history.object());
            if (!TripNotes.isCopy(history.object())) {
                plan.say(Kind.REMOVE, id, thing + ".");
            }
        } else {
            revert(history, id, thing, plan);
        }
    }

    private static void revert(SelectedHistory history, String subject, String thing, UndoPlan plan) {
        Map<String, Map<String, String>> groups =
                UndoneChanges.restoring(history.object(), history.all(), history.ids());
        plan.revert(history.object(), history.all(), history.ids(), groups);
        if (!groups.isEmpty()) {
            plan.say(Kind.REVERT, subject, thing + ".");
        }
    }

    /** A token is revoked by the name of its account. */
    private static String name(State state) {
        String type = state.ref().type();
        if (type.equals(ApiTokens.TYPE)) {
            return state.value("account").isEmpty() ? "a revoked token" : "token of " + state.value("account");
        }
        return type + " " + PlainText.line(state.key(), LONGEST_NAME);
    }

    private static String actions(List<Change> changes) {
        return changes.stream().map(Change::action).distinct().collect(Collectors.joining(", "));
    }
}
