package org.openibrd.registry;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.State;
import org.openibrd.registry.Finding.Reason;
import org.openibrd.text.Tokens;

/** The model for {@link HistorySummary}: each answer is worked out from every step of the history. */
final class WholeHistory {
    final List<Step> earlier;
    final List<Step> present;
    boolean everHeld;

    private final Registration registration;
    private final List<Step> steps = new ArrayList<>();
    private final List<Change> changes = new ArrayList<>();

    WholeHistory(Registration registration, List<Change> history) {
        this.registration = registration;
        State past = State.absent(registration.key().ref());
        List<Change> kept = UndoneChanges.without(history);
        boolean reopened = kept.size() < history.size()
                && registration.state() != RegistrationState.CLOSED
                && Registrations.read(State.of(past.ref(), kept)).isEmpty();
        int ownerSince = 0;
        for (Change change : reopened ? history : kept) {
            past = past.merge(change);
            Step step = Step.of(change, past);
            if (step.get(Field.OWNER_NAME).isEmpty()) {
                continue;
            }
            if (!steps.isEmpty()
                    && !step.is("rename")
                    && OwnerMatch.of(steps.getLast().values(), step.values()) == OwnerMatch.OTHER) {
                ownerSince = steps.size();
            }
            steps.add(step);
            changes.add(change);
            everHeld |= !List.of("CLAIM", "CLOSED").contains(past.value(Registrations.STATE_GROUP));
        }
        earlier = steps.subList(0, ownerSince);
        present = steps.subList(ownerSince, steps.size());
    }

    Tenure tenure() {
        int first = 0;
        List<Long> breaks = new ArrayList<>();
        for (int i = 1; i < steps.size(); i++) {
            Step before = steps.get(i - 1);
            Step step = steps.get(i);
            boolean newOwner = switch (OwnerMatch.of(before.values(), step.values())) {
                case SAME -> false;
                case UNCLEAR -> !step.is("rename") && !step.isByOwner();
                case OTHER -> !step.is("rename");
            };
            if (newOwner) {
                first = i;
            }
            if (newOwner || (!step.is("rehash") && !step.get(Field.PASSWORD).equals(before.get(Field.PASSWORD)))) {
                breaks.add(step.id());
            }
        }
        return new Tenure(
                first == 0 ? Instant.EPOCH : changes.get(first).at(),
                Tokens.sha256(breaks.stream().sorted().toList().toString()),
                steps.stream().limit(first).map(Step::id).collect(Collectors.toSet()),
                Set.of());
    }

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

    /** Whoever changed the record last. */
    Map<Field, Instant> ownersNumbers() {
        Map<Field, Instant> given = new EnumMap<>(Field.class);
        registration.fields().forEach((field, number) -> {
            int set = steps.size();
            while (set > earlier.size() && steps.get(set - 1).get(field).equals(number)) {
                set--;
            }
            if (field.type() == FieldType.PHONE && set < steps.size()) {
                Optional<Instant> at = steps.get(set).isByOwner()
                        ? Optional.of(changes.get(set).at())
                        : changes.subList(set, steps.size()).reversed().stream()
                                .flatMap(change -> change.writes().stream())
                                .map(write -> write.values().getOrDefault("OwnerGave." + field.id(), ""))
                                .filter(time -> !time.isEmpty())
                                .findFirst()
                                .map(Instant::parse);
                at.ifPresent(time -> given.put(field, time.truncatedTo(ChronoUnit.SECONDS)));
            }
        });
        return given;
    }

    /** Why a stated value does not apply, for a field that depends on no other. */
    Optional<Reason> replacedSince(Statement statement, Field field) {
        String value = statement.values().getOrDefault(field, "");
        List<Integer> changed = IntStream.range(0, present.size())
                .filter(at -> !present.get(at)
                        .get(field)
                        .equals(at == 0 ? "" : present.get(at - 1).get(field)))
                .boxed()
                .toList();
        Predicate<Step> alike =
                step -> PastValue.comparable(field, step.get(field)).equals(PastValue.comparable(field, value));
        Optional<Integer> stoodAt = value.isEmpty()
                ? changed.reversed().stream().findFirst().map(at -> at - 1)
                : last(step -> step.get(field).equals(value)).or(() -> last(alike));
        boolean saidBefore = present.stream().anyMatch(alike.and(step -> step.isBy(statement.sender())));
        return stoodAt.flatMap(since -> changed.reversed().stream()
                .filter(at -> at > since && outranks(statement, at, saidBefore))
                .findFirst()
                .map(at -> present.get(at).isByOwner() ? Reason.NEWER_FROM_OWNER : Reason.NEWER_FROM_STAFF));
    }

    private boolean outranks(Statement statement, int at, boolean saidBefore) {
        Step step = present.get(at);
        return step.isByOwner()
                || (at > 0 && !step.is("upload") && statement.terms().source() == Statement.Source.FILE)
                || (saidBefore && !step.isBy(statement.sender()));
    }

    private Optional<Integer> last(Predicate<Step> test) {
        return IntStream.range(0, present.size())
                .filter(at -> test.test(present.get(at)))
                .boxed()
                .reduce((sooner, later) -> later);
    }
}
