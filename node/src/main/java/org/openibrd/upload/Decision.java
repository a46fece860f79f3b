package org.openibrd.upload;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Editor;
import org.openibrd.ledger.State;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnershipRules;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Section;
import org.openibrd.registry.Statement;
import org.openibrd.registry.WritePlan;

/**
 * What to do with a candidate, given what is stored.
 *
 * @param plan empty if the row is refused
 * @param isLongIdle the record is unchanged, but is to be written to all the same
 */
record Decision(Optional<WritePlan> plan, Outcome outcome, boolean isLongIdle) {
    /** An empty field erases the stored value. But an export holds no credentials, so those are not stated. */
    private static final EnumMap<Field, String> NOTHING_GIVEN = Field.D004.stream()
            .filter(field -> field.section() != Section.CREDENTIALS)
            .collect(Collectors.toMap(
                    field -> field, field -> "", (first, second) -> first, () -> new EnumMap<>(Field.class)));

    /** Checks secrets against their stored hashes, which can be slow: never call it in a transaction. */
    static Decision of(
            Candidate sent,
            List<State> stored,
            Actor sender,
            Statement.Terms terms,
            OwnershipRules rules,
            Editor editor) {
        Candidate candidate = ShortPhones.checked(sent, stored);
        Optional<Dossier> dossier =
                stored.isEmpty() ? Optional.empty() : candidate.id().flatMap(id -> Registrations.dossier(id, stored));
        if (!candidate.passed()) {
            Outcome.Target target = candidate
                    .id()
                    .map(id -> dossier.isPresent() ? Outcome.Target.EXISTING : Outcome.Target.NEW)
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
                            List.of()),
                    false);
        }
        Map<Field, String> stated = NOTHING_GIVEN.clone();
        stated.putAll(candidate.validation().values());
        UnstatedFields.leftOut(stated, candidate, stored, dossier);
        WritePlan plan =
                rules.plan(new Statement(sender, candidate.id().orElseThrow(), stated, terms), stored, dossier, editor);
        Outcome.Fate fate = fate(plan);
        return new Decision(
                Optional.of(plan),
                new Outcome(
                        candidate.row(),
                        plan.existing().isPresent() ? Outcome.Target.EXISTING : Outcome.Target.NEW,
                        fate,
                        candidate.validation().problems(),
                        candidate.rowProblems(),
                        plan.existing().map(State::key).orElse(""),
                        plan.differences(),
                        plan.findings()),
                fate == Outcome.Fate.UNCHANGED && isLongIdle(plan.existing().orElseThrow(), dossier, editor.now()));
    }

    /** An unchanged record is written to now and then, so that one which is sent each week is never archived. */
    private static boolean isLongIdle(State state, Optional<Dossier> dossier, Instant now) {
        Registration registration = dossier.map(Dossier::holder)
                .filter(holder -> holder.key().ref().equals(state.ref()))
                .orElseGet(() -> Registry.existing(state));
        return registration.isArchived()
                || registration.idleSince().plus(Registration.FRESH).isBefore(now);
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
