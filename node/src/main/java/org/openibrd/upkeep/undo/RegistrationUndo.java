package org.openibrd.upkeep.undo;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Write;
import org.openibrd.registry.Field;
import org.openibrd.registry.History;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.UndoneChanges;

/**
 * Which of one registration's changes are undone, and what it then says. Its rivals are for {@link BeaconUndo}.
 *
 * @param undone the selected changes, and those that were made with a password that they set
 * @param ownersChanges how many changes were made with such a password, whether or not they are undone
 * @param adopted true if a selected change created it, and someone else has edited it since
 * @param wanted its state without the undone changes
 */
record RegistrationUndo(
        SelectedHistory history,
        Registration registration,
        State actual,
        Set<Long> undone,
        int ownersChanges,
        boolean adopted,
        State wanted) {

    /**
     * Empty if it is erased, or if its creation has not arrived.
     *
     * @param stolen whether a password that a selected change set is taken to be a thief's
     */
    static Optional<RegistrationUndo> of(SelectedHistory history, boolean stolen) {
        State actual = State.of(history.object(), history.all());
        return Registrations.read(actual).map(registration -> {
            Set<Long> undone = new HashSet<>(history.ids());
            List<Change> asOwner = madeWithTheirPassword(history);
            asOwner.stream().filter(change -> stolen || isRehash(change)).forEach(change -> undone.add(change.id()));
            List<Change> kept = UndoneChanges.without(history.all(), undone);
            boolean adopted = kept.stream().noneMatch(change -> writes(change, Field.INITIAL_DATE))
                    && kept.stream().anyMatch(change -> writes(change, Field.LAST_EDIT_DATE));
            if (adopted) {
                undone.removeAll(creation(history));
            }
            return new RegistrationUndo(
                    history,
                    registration,
                    actual,
                    undone,
                    (int) asOwner.stream().filter(change -> !isRehash(change)).count(),
                    adopted,
                    State.of(history.object(), UndoneChanges.without(history.all(), undone)));
        });
    }

    /** True if it would not exist without the undone changes. */
    boolean isUnmade() {
        return Registrations.read(wanted).isEmpty();
    }

    RegistrationState wantedState() {
        return isUnmade() ? RegistrationState.CLOSED : Registrations.registrationState(wanted);
    }

    boolean comesBack() {
        return wantedState().compareTo(registration.state()) < 0;
    }

    Map<String, Map<String, String>> restoring() {
        return UndoneChanges.restoring(history.object(), history.all(), undone);
    }

    /** The fields that these groups change, with their values. */
    String describe(List<String> groups) {
        Map<Field, String> before = Registrations.stored(actual);
        Map<Field, String> after = Registrations.stored(wanted);
        String fields = groups.stream()
                .flatMap(group -> Registrations.fieldsOf(group).stream())
                .filter(field ->
                        field.isEntered() && !before.getOrDefault(field, "").equals(after.getOrDefault(field, "")))
                .sorted()
                .map(field -> field.id() + " " + shown(field, before) + " -> " + shown(field, after))
                .collect(Collectors.joining("; "));
        return fields.isEmpty() ? String.join(", ", groups) : fields;
    }

    private static String shown(Field field, Map<Field, String> values) {
        if (!values.containsKey(field)) {
            return "(none)";
        }
        return field.group().equals(Field.PASSWORD.group())
                ? History.HIDDEN
                : '"' + values.get(field).replace('\n', ' ') + '"';
    }

    /**
     * Whoever sets a registration's password can then act as its owner. So can whoever sets its challenge, by resetting
     * the password.
     */
    private static List<Change> madeWithTheirPassword(SelectedHistory history) {
        Set<Long> theirs = new HashSet<>(history.ids());
        Set<String> secrets = new HashSet<>();
        Set<String> known = new HashSet<>(Set.of(""));
        State state = State.absent(history.object());
        for (Change change : history.all()) {
            State next = state.merge(change);
            boolean newPassword = !secret(next, Field.PASSWORD).equals(secret(state, Field.PASSWORD));
            if (History.isByOwner(change)
                    && (secrets.contains(secret(state, Field.PASSWORD))
                            || (newPassword
                                    && !isRehash(change)
                                    && secrets.contains(secret(state, Field.CHALLENGE_RESPONSE))))) {
                theirs.add(change.id());
            }
            for (Field field : List.of(Field.PASSWORD, Field.CHALLENGE_RESPONSE)) {
                String secret = secret(next, field);
                // A rehash is of the password before it, and is no more theirs than that one was.
                boolean chosen = !isRehash(change) || secrets.contains(secret(state, field));
                if (known.add(secret) && theirs.contains(change.id()) && chosen) {
                    secrets.add(secret);
                }
            }
            state = next;
        }
        return history.all().stream()
                .filter(change -> theirs.contains(change.id()) && !history.ids().contains(change.id()))
                .toList();
    }

    /** A migrated claim gets its standing before its values, so a creation can be two changes. */
    private static Set<Long> creation(SelectedHistory history) {
        Set<Long> ids = new HashSet<>();
        for (Change change : history.all()) {
            ids.add(change.id());
            if (writes(change, Field.INITIAL_DATE)) {
                break;
            }
        }
        return ids;
    }

    private static String secret(State state, Field field) {
        return state.value(field.group(), field.id());
    }

    private static boolean isRehash(Change change) {
        return change.action().equals("rehash");
    }

    private static boolean writes(Change change, Field field) {
        return change.writes().stream().map(Write::group).anyMatch(field.group()::equals);
    }
}
