package org.openibrd.upkeep.undo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.registry.Field;
import org.openibrd.registry.History;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.upkeep.undo.Effect.Kind;

/** Plans the undo of one beacon. Its registrations are decided together, since only one of them can hold the ID. */
final class BeaconUndo {
    /** What an undo does other than go back, because of what others have done since. */
    private record Decision(RegistrationState state, String why) {}

    private final List<SelectedHistory> erased;
    private final List<RegistrationUndo> registrations;
    private final boolean stolen;
    private final BiPredicate<Ref, Map<Field, String>> wasOwner;

    /** {@code wasOwner} says whether an erased registration was that of a record's owner. */
    BeaconUndo(List<SelectedHistory> histories, boolean stolen, BiPredicate<Ref, Map<Field, String>> wasOwner) {
        this.stolen = stolen;
        this.wasOwner = wasOwner;
        erased = histories.stream().filter(SelectedHistory::isErased).toList();
        registrations = histories.stream()
                .flatMap(history -> RegistrationUndo.of(history, stolen).stream())
                .toList();
    }

    void addTo(UndoPlan plan) {
        erased.stream()
                .filter(SelectedHistory::isErasedBySelected)
                .forEach(history -> plan.say(
                        Kind.NOT_REVERTED,
                        RegistrationKey.prefixOf(history.object().key()),
                        "A registration was erased, and no site can bring it back. Ask its owner or provider for it."));
        registrations.stream().filter(one -> !one.history().ids().isEmpty()).forEach(one -> {
            if (one.isUnmade()) {
                close(one, plan);
            } else {
                revert(one, plan);
            }
            if (one.ownersChanges() > 0) {
                plan.say(
                        Kind.CHECK,
                        id(one),
                        "Someone used the password that was set, and made changes as the owner. "
                                + (stolen ? "They are undone too." : "They stay."));
            }
        });
    }

    private static void close(RegistrationUndo one, UndoPlan plan) {
        boolean open = one.registration().state() != RegistrationState.CLOSED;
        plan.revert(
                one.history().object(),
                one.history().all(),
                one.undone(),
                open ? standing(RegistrationState.CLOSED) : Map.of());
        if (open) {
            plan.say(Kind.CLOSE, id(one), "The registration that was made for " + owner(one) + ".");
        }
    }

    private void revert(RegistrationUndo one, UndoPlan plan) {
        String id = id(one);
        Ref object = one.history().object();
        Optional<Decision> decision = decide(one);
        Map<String, Map<String, String>> own = new HashMap<>();
        decision.ifPresent(decided -> own.putAll(standing(decided.state())));
        if (one.adopted() && stolen && hasFirstSecret(one)) {
            own.put(Field.PASSWORD.group(), Map.of());
            plan.say(Kind.REMOVE, id, "The password and the challenge that the registration was made with.");
        }
        Map<String, Map<String, String>> groups = one.restoring();
        groups.keySet().removeAll(own.keySet());
        plan.revert(object, one.history().all(), one.undone(), groups);
        plan.edit(object, own);

        boolean reopened = one.comesBack() && decision.isEmpty();
        if (reopened) {
            plan.say(Kind.REOPEN, id, "The registration of " + owner(one) + ".");
        }
        List<String> reverted = groups.keySet().stream()
                .filter(group -> !reopened || !group.equals(Registrations.STATE_GROUP))
                .toList();
        if (!reverted.isEmpty()) {
            plan.say(Kind.REVERT, id, one.describe(reverted) + ".");
        }
        decision.ifPresent(decided -> plan.say(Kind.CHECK, id, decided.why()));
        if (one.adopted() && decision.isEmpty() && one.wantedState() == RegistrationState.OPEN) {
            plan.say(
                    Kind.CHECK,
                    id,
                    "The registration that was made for " + owner(one) + " stays: others have edited it.");
        }
    }

    private Optional<Decision> decide(RegistrationUndo one) {
        if (one.adopted()) {
            return Optional.of(new Decision(
                            RegistrationState.CLAIM,
                            "The registration that was made for " + owner(one)
                                    + " becomes a claim: others have edited it. Settle the dispute."))
                    .filter(any -> one.wantedState() == RegistrationState.OPEN
                            && rivals(one).stream()
                                    .anyMatch(rival -> rival.comesBack()
                                            && rival.wantedState() == RegistrationState.OPEN
                                            && decide(rival).isEmpty()));
        }
        if (!one.comesBack()) {
            return Optional.empty();
        }
        if (erased.stream()
                .anyMatch(gone -> !gone.isErasedBySelected()
                        && wasOwner.test(gone.object(), Registrations.stored(one.wanted())))) {
            return Optional.of(new Decision(
                    one.registration().state(),
                    "A registration does not come back: its owner has been erased from this beacon. Erase it too."));
        }
        return successor(one).map(successor -> {
            boolean byStaff = !History.isByOwner(successor.history().all().getFirst());
            return new Decision(
                    byStaff ? one.registration().state() : RegistrationState.CLAIM,
                    "Someone else has registered the beacon since, so the registration of " + owner(one)
                            + (byStaff ? " does not come back." : " is a claim. Settle the dispute."));
        });
    }

    /** Whoever has come to hold the ID since this one lost it. An older registration would take the ID from them. */
    private Optional<RegistrationUndo> successor(RegistrationUndo one) {
        long lost = one.history().all().stream()
                .filter(change -> one.undone().contains(change.id()) && writesStanding(change))
                .mapToLong(change -> change.timestamp().time())
                .min()
                .orElse(Long.MAX_VALUE);
        return rivals(one).stream()
                .filter(rival -> one.wantedState() == RegistrationState.OPEN
                        && rival.wantedState() == RegistrationState.OPEN
                        && rival.registration().state() == RegistrationState.OPEN)
                .filter(rival -> rival.wanted().created() >= lost
                        || rival.wanted().group(Registrations.STATE_GROUP).versions().stream()
                                .anyMatch(version -> version.timestamp().time() >= lost))
                .findFirst();
    }

    /** The other registrations of the same ID that the undone changes did not create. */
    private List<RegistrationUndo> rivals(RegistrationUndo one) {
        return registrations.stream()
                .filter(other -> !other.adopted()
                        && !other.history().object().equals(one.history().object()))
                .filter(other -> id(other).startsWith(id(one)) || id(one).startsWith(id(other)))
                .toList();
    }

    private static boolean hasFirstSecret(RegistrationUndo one) {
        Map<String, String> now = one.wanted().group(Field.PASSWORD.group()).values();
        return one.history().selected().stream()
                .flatMap(change -> change.writes().stream())
                .anyMatch(write -> List.of(Field.PASSWORD.id(), Field.CHALLENGE_RESPONSE.id()).stream()
                        .anyMatch(name -> now.containsKey(name)
                                && now.get(name).equals(write.values().get(name))));
    }

    private static boolean writesStanding(Change change) {
        return change.writes().stream().anyMatch(write -> write.group().equals(Registrations.STATE_GROUP));
    }

    private static Map<String, Map<String, String>> standing(RegistrationState state) {
        return Map.of(Registrations.STATE_GROUP, Map.of(Registrations.STATE_GROUP, state.name()));
    }

    private static String id(RegistrationUndo one) {
        return one.registration().hexId().digits();
    }

    private static String owner(RegistrationUndo one) {
        return Registrations.stored(one.isUnmade() ? one.actual() : one.wanted())
                .getOrDefault(Field.OWNER_NAME, "");
    }
}
