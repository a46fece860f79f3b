package org.openibrd.registry;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.registry.Revisions.Step;
import org.openibrd.text.Tokens;

/**
 * The present owner's time with a registration. It is read from the history, because release 1.0.0 writes a new owner
 * over the former one and leaves no other mark.
 *
 * @param since when the present owner first appears
 * @param version differs after any change of owner or of password, in whatever order the changes arrive
 * @param earlierChanges the ids of the changes that this site had logged before then
 */
public record Tenure(Instant since, String version, Set<Long> earlierChanges) {
    public static Tenure of(Ledger ledger, Registration registration) {
        return of(ledger, ledger.get(registration.key().ref()));
    }

    public static Tenure of(Ledger ledger, State state) {
        return of(state, ledger.history(state.ref()));
    }

    static Tenure of(State state, List<Change> history) {
        List<Step> steps = Registrations.read(state).stream()
                .map(registration -> Revisions.of(state, registration, history))
                .flatMap(revisions -> Stream.concat(revisions.earlier().stream(), revisions.present().stream()))
                .toList();
        int first = 0;
        List<Long> breaks = new ArrayList<>();
        for (int i = 1; i < steps.size(); i++) {
            Step before = steps.get(i - 1);
            Step step = steps.get(i);
            boolean newOwner = changesOwner(before, step);
            if (newOwner) {
                first = i;
            }
            if (newOwner || (!step.is("rehash") && !step.get(Field.PASSWORD).equals(before.get(Field.PASSWORD)))) {
                breaks.add(step.change().id());
            }
        }
        return new Tenure(
                first == 0 ? Instant.EPOCH : steps.get(first).change().at(),
                Tokens.sha256(breaks.stream().sorted().toList().toString()),
                steps.stream().limit(first).map(step -> step.change().id()).collect(Collectors.toSet()));
    }

    /** An unclear case is another owner, unless staff vouched for it or the owner made the change. */
    private static boolean changesOwner(Step before, Step step) {
        return switch (OwnerMatch.of(before.values(), step.values())) {
            case SAME -> false;
            case UNCLEAR -> !step.is(Revisions.RENAME) && !step.isByOwner();
            case OTHER -> !step.is(Revisions.RENAME);
        };
    }
}
