package org.openibrd.replication;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.State;
import org.openibrd.replication.Verifications.Difference;

/**
 * One object that two sites hold differently. Its changes are the truth, and its stored state is only their merge. So the
 * two logs are pooled, and whichever state is not the merge of the pool is the wrong one.
 *
 * @param heldByBoth false for a change that is still on its way to one of them
 */
record DifferingObject(Ref object, Copy own, Copy other, Predicate<Change> heldByBoth) {
    /** What one site holds of the object. */
    record Copy(StoreComparison.Party party, String digest, List<Change> log) {}

    Difference settle(Verifier.Plan plan) {
        Optional<List<Change>> truth = pool(plan.trusted());
        if (truth.isEmpty()) {
            return new Difference(
                    object,
                    "the logs of " + own.party().site() + " and "
                            + other.party().site()
                            + " disagree, and neither is plainly wrong: compare its history at both, and repair with --trust SITE",
                    false);
        }
        List<String> findings = new ArrayList<>();
        boolean repaired = plan.repair();
        for (Copy copy : List.of(own, other)) {
            List<Change> due = truth.get().stream()
                    .filter(change -> heldByBoth.test(change) || copy.log().contains(change))
                    .toList();
            String right = State.of(object, due).digest();
            if (!copy.digest().equals(right)) {
                List<Change> lost = due.stream()
                        .filter(change -> !copy.log().contains(change))
                        .toList();
                findings.add(symptom(copy.digest()) + " at " + copy.party().site()
                        + (lost.isEmpty() ? "" : ", and so is its log there"));
                repaired &= plan.repair()
                        && !due.isEmpty()
                        && copy.party().store().repair(object, lost).equals(right);
            }
        }
        return new Difference(object, String.join("; ", findings), repaired);
    }

    /** Empty if the logs give one change different contents, and nothing shows which to believe. */
    private Optional<List<Change>> pool(Optional<String> trusted) {
        Map<Long, Change> owns = byId(own);
        boolean clash = other.log().stream()
                .anyMatch(change -> !owns.getOrDefault(change.id(), change).equals(change));
        Optional<Copy> believed = clash ? believe(trusted) : Optional.of(own);
        return believed.map(copy -> {
            Map<Long, Change> pool = byId(copy.equals(own) ? other : own);
            pool.putAll(byId(copy));
            return List.copyOf(pool.values());
        });
    }

    /** A log whose merge is a stored state has a witness. Damage does not alter a log and a state alike. */
    private Optional<Copy> believe(Optional<String> trusted) {
        List<Copy> witnessed = Stream.of(own, other)
                .filter(copy -> List.of(own.digest(), other.digest())
                        .contains(State.of(object, copy.log()).digest()))
                .toList();
        return witnessed.size() == 1
                ? Optional.of(witnessed.getFirst())
                : Stream.of(own, other)
                        .filter(copy -> trusted.equals(Optional.of(copy.party().site())))
                        .findFirst();
    }

    private static Map<Long, Change> byId(Copy copy) {
        Map<Long, Change> changes = new LinkedHashMap<>();
        copy.log().forEach(change -> changes.put(change.id(), change));
        return changes;
    }

    private static String symptom(String digest) {
        return switch (digest) {
            case Repairs.MISSING, Repairs.UNREADABLE -> digest;
            default -> "wrong";
        };
    }
}
