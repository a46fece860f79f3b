package org.openibrd.registry;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.text.Tokens;

/**
 * The present owner's time with a registration. It is read from the history, because release 1.0.0 writes a new owner
 * over the former one and leaves no other mark.
 *
 * @param since when the present owner first appears
 * @param version differs after any change of owner or of password, in whatever order the changes arrive
 * @param earlierChanges the ids of the changes from before then, or at least of those whose values are still stored
 * @param restored what undos have brought back from before then, or at least what is still stored of that
 */
public record Tenure(Instant since, String version, Set<Long> earlierChanges, Set<Restored> restored) {
    /** One group that an undo wrote. Its other groups may be the present owner's. */
    public record Restored(long undoId, String group) {}

    private static final Tenure FIRST = new Tenure(Instant.EPOCH, versionAfter(List.of()), Set.of(), Set.of());

    public static Tenure of(Ledger ledger, Registration registration) {
        return of(ledger, ledger.get(registration.key().ref()));
    }

    public static Tenure of(Ledger ledger, State state) {
        if (Creation.stillHolds(state, Field.OWNER_NAME) && Creation.stillHolds(state, Field.PASSWORD)) {
            return FIRST;
        }
        return Registrations.read(state)
                .map(registration ->
                        HistorySummaries.facts(ledger, registration).tenure())
                .orElse(FIRST);
    }

    /** True if this change wrote values from before the tenure to the group. */
    boolean isEarlier(long changeId, String group) {
        return earlierChanges.contains(changeId) || restored.contains(new Restored(changeId, group));
    }

    /** @param breaks the ids of the changes of owner and of password */
    static String versionAfter(List<Long> breaks) {
        return Tokens.sha256(breaks.stream().sorted().toList().toString());
    }
}
