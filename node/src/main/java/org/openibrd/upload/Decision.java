package org.openibrd.upload;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Editor;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnershipRules;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Section;
import org.openibrd.registry.Statement;
import org.openibrd.registry.WritePlan;

/**
 * What to do with a candidate, given what is stored.
 *
 * @param plan empty if the row is refused
 */
record Decision(Optional<WritePlan> plan, Outcome outcome) {

    /** Checks secrets against their stored hashes, which can be slow: never call it in a transaction. */
    static Decision of(
            Candidate sent,
            List<State> stored,
            Actor sender,
            Statement.Terms terms,
            OwnershipRules rules,
            Editor editor) {
        Candidate candidate = ShortPhones.checked(sent, stored);
        if (!candidate.passed()) {
            Outcome.Target target = candidate
                    .id()
                    .map(id -> Registrations.dossier(id, stored).isPresent()
                            ? Outcome.Target.EXISTING
                            : Outcome.Target.NEW)
                    .orElse(Outcome.Target.UNKNOWN);
            return new Decision(
                    Optional.empty(),
                    new Outcome(
                            candidate.row().refused(),
                            target,
                            Outcome.Fate.FAILED,
                            candidate.validation().problems(),
                            candidate.rowProblems(),
                            "",
                            List.of(),
                            List.of()));
        }
        WritePlan plan = rules.plan(
                new Statement(sender, candidate.id().orElseThrow(), stated(candidate, stored), terms), stored, editor);
        return new Decision(
                Optional.of(plan),
                new Outcome(
                        candidate.row(),
                        plan.existing().isPresent() ? Outcome.Target.EXISTING : Outcome.Target.NEW,
                        fate(plan),
                        candidate.validation().problems(),
                        candidate.rowProblems(),
                        plan.existing().map(State::key).orElse(""),
                        plan.differences(),
                        plan.findings()));
    }

    /** An empty field erases the stored value. But an export holds no credentials, so those are not stated. */
    private static Map<Field, String> stated(Candidate candidate, List<State> stored) {
        Map<Field, String> stated = new EnumMap<>(Field.class);
        Field.D004.forEach(field -> stated.put(field, ""));
        stated.putAll(candidate.validation().values());
        stated.entrySet()
                .removeIf(value -> value.getValue().isEmpty()
                        && (value.getKey().section() == Section.CREDENTIALS
                                || !value.getKey().isD004()));
        return UnstatedFields.leftOut(stated, candidate, stored);
    }

    private static Outcome.Fate fate(WritePlan plan) {
        return switch (plan.action()) {
            case CREATE -> Outcome.Fate.CREATED;
            case UPDATE -> plan.changesNothing() ? Outcome.Fate.UNCHANGED : Outcome.Fate.CHANGED;
            case CHANGE_OWNER -> Outcome.Fate.CHANGED;
            case HOLD_BACK -> Outcome.Fate.HELD_BACK;
        };
    }
}
