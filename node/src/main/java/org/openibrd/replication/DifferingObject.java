package org.openibrd.replication;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Digests;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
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

    /** Empty if the two copies turn out to be the same. */
    Optional<Difference> settle(Verifier.Plan plan) {
        Optional<List<Change>> truth = pool(plan.trusted());
        if (truth.isEmpty()) {
            return Optional.of(new Difference(
                    object,
                    "the logs of " + own.party().site() + " and "
                            + other.party().site()
                            + " disagree, and neither is plainly wrong: compare its history at both, and repair with --trust SITE"
                            + ". They differ in " + differingParts(),
                    false));
        }
        List<String> findings = new ArrayList<>();
        boolean repaired = plan.repair();
        for (Copy copy : List.of(own, other)) {
            List<Change> due = truth.get().stream()
                    .filter(change -> heldByBoth.test(change) || copy.log().contains(change))
                    .toList();
            String right = Digests.of(object, due);
            List<Change> lost =
                    due.stream().filter(change -> !copy.log().contains(change)).toList();
            if (!copy.digest().equals(right) || !lost.isEmpty()) {
                findings.add(finding(copy, right, lost));
                Store store = copy.party().store();
                repaired &= plan.repair()
                        && !due.isEmpty()
                        && store.repair(object, lost).equals(right)
                        && store.changes(object).containsAll(lost);
            }
        }
        return findings.isEmpty()
                ? Optional.empty()
                : Optional.of(new Difference(object, String.join("; ", findings), repaired));
    }

    private static String finding(Copy copy, String right, List<Change> lost) {
        String site = copy.party().site();
        if (!copy.digest().equals(right)) {
            return symptom(copy.digest()) + " at " + site + (lost.isEmpty() ? "" : ", and so is its log there");
        }
        boolean altered = lost.stream().map(Change::id).anyMatch(byId(copy)::containsKey);
        return "its history " + (altered ? "is altered" : "lacks a change") + " at " + site;
    }

    /** Names what differs in the changes that both logs have, and gives no value. */
    private String differingParts() {
        Map<String, Function<Change, Object>> parts = new LinkedHashMap<>();
        parts.put("who", change -> change.author().who());
        parts.put("address", change -> change.author().address());
        parts.put("time", change -> List.of(change.at(), change.timestamp().time()));
        parts.put("site", change -> change.timestamp().site());
        parts.put("action", Change::action);
        parts.put("values", Change::writes);
        parts.put("place in the log", change -> List.of(change.position(), change.previous()));
        Map<Long, Change> owns = byId(own);
        parts.values()
                .removeIf(part -> other.log().stream()
                        .allMatch(change ->
                                part.apply(change).equals(part.apply(owns.getOrDefault(change.id(), change)))));
        return String.join(", ", parts.keySet());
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
                .filter(copy -> List.of(own.digest(), other.digest()).contains(Digests.of(object, copy.log())))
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
