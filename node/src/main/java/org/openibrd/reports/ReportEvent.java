package org.openibrd.reports;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.State;
import org.openibrd.registry.ConfirmationStatus;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Times;

/**
 * Something that happened to a registration, and that the report of its period counts whatever happens later.
 *
 * @param at in milliseconds
 * @param code the special status that was set, or what came of a request for confirmation; otherwise ""
 */
record ReportEvent(Type type, long at, String code) {
    /** Takes the place of the code when the registration is erased. */
    static final String ERASED = "erased";

    /** What a write to one of these groups means depends on the changes before it and after it. */
    private static final Set<String> NEED_HISTORY = Set.of(
            Registrations.STATE_GROUP,
            Field.INITIAL_DATE.group(),
            Field.ARCHIVED_AS_OF.group(),
            Field.CONFIRMATION_STATUS.group());

    /** The names are stored. */
    enum Type {
        EDITED,
        STATUS,
        ASKED,
        CONFIRMED,
        /** It was closed, archived or erased. */
        LEFT,
        /** It was reopened, or came back from the archive. */
        RETURNED
    }

    /** Of a registration that has not been changed since it was made. A migrated one may bring dates with it. */
    static List<ReportEvent> of(Registration unchanged) {
        Timeline timeline = new Timeline();
        timeline.see(unchanged, unchanged.created().toEpochMilli());
        return timeline.events();
    }

    /** Of a registration with this history, the oldest change first. */
    static List<ReportEvent> of(List<Change> history) {
        Timeline timeline = new Timeline();
        State state = State.absent(history.getFirst().object());
        for (Change change : history) {
            state = state.merge(change);
            Registrations.read(state)
                    .ifPresent(then -> timeline.see(then, change.timestamp().time()));
            if (writes(change, Field.LAST_EDIT_DATE) && !writes(change, Field.INITIAL_DATE)) {
                timeline.dated.add(new ReportEvent(Type.EDITED, change.at().toEpochMilli(), ""));
            }
        }
        return timeline.events();
    }

    /** True if {@link #of(Change)} gives all its events, provided that the registration was not in the archive. */
    static boolean standsAlone(Change change) {
        return !change.erases() && change.writes().stream().noneMatch(write -> NEED_HISTORY.contains(write.group()));
    }

    static List<ReportEvent> of(Change alone) {
        List<ReportEvent> events = new ArrayList<>();
        if (writes(alone, Field.LAST_EDIT_DATE)) {
            events.add(new ReportEvent(Type.EDITED, alone.at().toEpochMilli(), ""));
        }
        Map<Field, String> values =
                Registrations.stored(State.absent(alone.object()).merge(alone));
        String status = values.get(Field.STATUS);
        String set = values.get(Field.STATUS_DATE);
        if (status != null && set != null) {
            events.add(new ReportEvent(Type.STATUS, Times.parse(set).toEpochMilli(), status));
        }
        return events;
    }

    private static boolean writes(Change change, Field field) {
        return change.writes().stream().anyMatch(write -> write.values().containsKey(field.id()));
    }

    /** Collects the events from a registration's successive states. */
    private static final class Timeline {
        /** A request keeps its first answer, though a later edit changes the registration's confirmation status. */
        private static final Set<String> ANSWERS =
                Set.of(ConfirmationStatus.CONFIRMED.code(), ConfirmationStatus.CHANGED.code());

        private final Set<ReportEvent> dated = new HashSet<>();
        private final Map<Long, String> requests = new TreeMap<>();
        private final List<ReportEvent> moves = new ArrayList<>();
        private boolean counted = true;

        void see(Registration then, long at) {
            if (counted != (then.state() != RegistrationState.CLOSED && !then.isArchived())) {
                counted = !counted;
                moves.add(new ReportEvent(counted ? Type.RETURNED : Type.LEFT, at, ""));
            }
            if (then.has(Field.STATUS)) {
                time(then, Field.STATUS_DATE)
                        .ifPresent(set -> dated.add(new ReportEvent(Type.STATUS, set, then.get(Field.STATUS))));
            }
            time(then, Field.CONFIRMED_DATE).ifPresent(when -> dated.add(new ReportEvent(Type.CONFIRMED, when, "")));
            time(then, Field.CONFIRM_PRINT_DATE)
                    .ifPresent(asked -> requests.merge(
                            asked,
                            then.get(Field.CONFIRMATION_STATUS),
                            (was, now) -> ANSWERS.contains(was) ? was : now));
        }

        List<ReportEvent> events() {
            List<ReportEvent> all = new ArrayList<>(moves);
            all.addAll(dated);
            requests.forEach((at, code) -> all.add(new ReportEvent(Type.ASKED, at, code)));
            return all;
        }

        private static OptionalLong time(Registration registration, Field field) {
            return registration.has(field)
                    ? OptionalLong.of(Times.parse(registration.get(field)).toEpochMilli())
                    : OptionalLong.empty();
        }
    }
}
