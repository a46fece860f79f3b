package org.openibrd.registry;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Write;

/**
 * What the ownership rules ask of a registration's history, worked out one change at a time, oldest first. It is stored
 * as JSON, so a release that changes its fields or its rules must empty the {@link HistorySummaries}.
 */
@JsonAutoDetect(fieldVisibility = Visibility.ANY)
final class HistorySummary {
    private static final int MOST_SECRET_STEPS = 16;

    private int steps;
    private boolean everHeld;
    private @Nullable Step last;

    // Of the last owner. Only a clearly different person counts as another here.
    private @Nullable Step first;
    private FieldChanges changes = new FieldChanges();
    private final List<Step> secretSteps = new ArrayList<>();
    private final Map<Field, OwnerFacts.Given> numbers = new EnumMap<>(Field.class);
    private boolean formerPassword;

    // Of the tenure, which an unclear case ends too.
    private long since;
    private final List<Long> breaks = new ArrayList<>();
    private long tenureStart;
    private final Set<Long> earlierChanges = new HashSet<>();
    private final Set<Tenure.Restored> restored = new HashSet<>();

    /** Takes the next change. Returns its step, unless the registration names no owner yet. */
    Optional<Step> add(Change change, State after, Consumer<PastValue> replaced) {
        Step step = Step.of(change, after);
        if (step.get(Field.OWNER_NAME).isEmpty()) {
            return Optional.empty();
        }
        Step before = last;
        if (before == null) {
            startOwner(step);
        } else {
            OwnerMatch match = step.is(Step.RENAME) ? OwnerMatch.SAME : OwnerMatch.of(before.values(), step.values());
            if (match == OwnerMatch.OTHER) {
                startOwner(step);
                formerPassword = !step.isByOwner();
            } else {
                changes.add(steps, before, step, replaced);
            }
            noteTenure(match, before, step);
        }
        noteSecrets(step);
        noteNumbers(change, step);
        everHeld |= Registrations.registrationState(after) == RegistrationState.OPEN;
        last = step;
        steps++;
        return Optional.of(step);
    }

    private void startOwner(Step step) {
        first = step;
        changes = FieldChanges.startingWith(steps, step);
        secretSteps.clear();
    }

    /** An unclear case is another owner, unless the owner made the change. */
    private void noteTenure(OwnerMatch match, Step before, Step step) {
        boolean newOwner = match == OwnerMatch.OTHER || (match == OwnerMatch.UNCLEAR && !step.isByOwner());
        boolean newPassword = !step.is(Step.REHASH) && !step.get(Field.PASSWORD).equals(before.get(Field.PASSWORD));
        if (newOwner) {
            since = step.at();
            tenureStart = step.id();
        }
        if (newOwner || newPassword) {
            breaks.add(step.id());
        }
        formerPassword &= !newPassword;
    }

    private void noteSecrets(Step step) {
        Map<Field, String> secrets = new EnumMap<>(Field.class);
        Credentials.SECRETS.forEach(field -> secrets.put(field, step.get(field)));
        boolean news = secretSteps.isEmpty()
                || step.is(Step.REHASH)
                || !secrets.equals(secretSteps.getLast().values());
        if (news && secretSteps.size() < MOST_SECRET_STEPS) {
            secretSteps.add(new Step(step.id(), step.at(), step.who(), step.action(), secrets));
        }
    }

    /** Only a migration's note since a number was set is about that number. */
    private void noteNumbers(Change change, Step step) {
        for (Field field : Field.PHONES) {
            FieldChanges.Setter setter = changes.of(field).getLast();
            if (setter.step() == steps) {
                numbers.remove(field);
            }
            if (step.get(field).isEmpty()) {
                continue;
            }
            if (!History.isOwner(setter.who())) {
                OwnersNumbers.noted(change, field)
                        .ifPresent(
                                at -> numbers.put(field, new OwnerFacts.Given(step.get(field), at.getEpochSecond())));
            } else if (setter.step() == steps) {
                numbers.put(
                        field, new OwnerFacts.Given(step.get(field), change.at().getEpochSecond()));
            }
        }
    }

    boolean tenureBeganWith(long changeId) {
        return tenureStart == changeId;
    }

    /** Once all the steps are known, notes those from before the tenure. */
    void noteEarlierChanges(List<Step> all) {
        if (tenureStart != 0) {
            all.stream().map(Step::id).takeWhile(id -> id != tenureStart).forEach(earlierChanges::add);
        }
    }

    /**
     * Notes each group that an undo gave values which nobody has given it in the tenure. They are a former owner's, whether
     * the undo came before the change of owner or after it.
     *
     * @param counted the changes that have been added
     */
    void noteRestored(List<Change> history, List<Change> counted) {
        if (tenureStart == 0) {
            return;
        }
        Set<Write> own = counted.stream()
                .dropWhile(change -> change.id() != tenureStart)
                .filter(change -> !UndoneChanges.isUndo(change))
                .flatMap(change -> change.writes().stream())
                .map(HistorySummary::valuesOnly)
                .collect(Collectors.toSet());
        history.stream()
                .filter(UndoneChanges::isUndo)
                .forEach(undo -> undo.writes().stream()
                        .filter(write -> !own.contains(valuesOnly(write)))
                        .forEach(write -> restored.add(new Tenure.Restored(undo.id(), write.group()))));
    }

    private static Write valuesOnly(Write write) {
        return new Write(write.group(), List.of(), write.values());
    }

    /** A change whose values have all been replaced has left nothing to hide. */
    void forgetChangesNotIn(State stored) {
        earlierChanges.retainAll(stored.groups().values().stream()
                .flatMap(group -> group.versions().stream())
                .map(version -> version.timestamp().id())
                .collect(Collectors.toSet()));
        restored.removeIf(write -> stored.group(write.group()).versions().stream()
                .noneMatch(version -> version.timestamp().id() == write.undoId()));
    }

    OwnerFacts facts() {
        return new OwnerFacts(
                since,
                Tenure.versionAfter(breaks),
                Set.copyOf(earlierChanges),
                Set.copyOf(restored),
                formerPassword,
                Map.copyOf(numbers));
    }

    /** False for a claim that was never upheld. */
    boolean everHeld() {
        return everHeld;
    }

    /** The number of steps before the last owner's first. */
    int earlierSteps() {
        return changes.firstStep();
    }

    /** The last owner's first and last steps, if there is an owner. */
    List<Step> ends() {
        return first == null || last == null ? List.of() : List.of(first, last);
    }

    /** The last owner's steps that set a secret, with only the secrets. Empty if there are too many to keep. */
    Optional<List<Step>> secretSteps() {
        return secretSteps.size() < MOST_SECRET_STEPS ? Optional.of(secretSteps) : Optional.empty();
    }

    /** Who gave the field a value or took one away, in the last owner's time. Oldest first. */
    List<FieldChanges.Setter> setters(Field field) {
        boolean everSet =
                Stream.ofNullable(first).anyMatch(step -> !step.get(field).isEmpty());
        return changes.of(field).stream()
                .filter(setter -> everSet || setter.step() > changes.firstStep())
                .toList();
    }

    List<PastValue> standing(Field field) {
        return last == null ? List.of() : changes.standing(field, last.get(field), steps - 1);
    }
}
