package org.openibrd.registry;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.registry.Revisions.Step;
import org.openibrd.text.Tokens;

/**
 * The present owner's time with a registration. It is read from the history, because release 1.0.0 writes a new owner
 * over the former one and leaves no other mark.
 *
 * @param since when the present owner first appears
 * @param version differs after any change of owner or of password, in whatever order the changes arrive
 */
public record Tenure(Instant since, String version) {
    public static Tenure of(Ledger ledger, Registration registration) {
        Ref ref = registration.key().ref();
        Revisions revisions = Revisions.of(ledger.get(ref), registration, ledger.history(ref));
        List<Step> steps = Stream.concat(revisions.earlier().stream(), revisions.present().stream())
                .toList();
        Instant since = Instant.EPOCH;
        List<Long> breaks = new ArrayList<>();
        for (int i = 1; i < steps.size(); i++) {
            Step before = steps.get(i - 1);
            Step step = steps.get(i);
            boolean newOwner = changesOwner(before, step);
            if (newOwner) {
                since = step.change().at();
            }
            if (newOwner || (!step.is("rehash") && !step.get(Field.PASSWORD).equals(before.get(Field.PASSWORD)))) {
                breaks.add(step.change().id());
            }
        }
        return new Tenure(since, Tokens.sha256(breaks.stream().sorted().toList().toString()));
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
