package org.openibrd.ledger;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the place in the log for each change that another site sends.
 *
 * <p>Nearly always a change follows the last of its origin, or is held already. But a site that went back in time (a
 * restore, a copied folder, a snapshot) may have given a number to a second change before it learned so. The origin has
 * then forked. Every site settles a fork in the same way, without asking anyone: the change with the lower id keeps the
 * number, and the other moves, with all that follow it, to a new origin named after its id. Stamps do not move, so the
 * objects are unaffected.
 */
final class Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final int PAGE = 1_000;

    private final Transaction transaction;
    private final @Nullable String reasonToSetAside;
    private final Set<String> diverged = new TreeSet<>();
    private int stored;
    private int held;

    /** With a reason, new changes are logged and set aside instead of being merged. */
    Intake(Transaction transaction, @Nullable String reasonToSetAside) {
        this.transaction = transaction;
        this.reasonToSetAside = reasonToSetAside;
    }

    Receipt take(List<Change> changes) {
        Set<Mark> known = alreadyHeld(changes);
        List<Change> news = changes.stream()
                .filter(change -> !known.contains(change.mark()))
                .toList();
        held = changes.size() - news.size();
        if (reasonToSetAside == null) {
            transaction.load(news.stream().map(Change::object).toList());
        }
        news.forEach(this::place);
        return new Receipt(stored, held, reasonToSetAside == null ? 0 : stored, diverged);
    }

    /** A batch sent twice costs one query an origin, not one a change. */
    private Set<Mark> alreadyHeld(List<Change> changes) {
        Set<Mark> known = new HashSet<>();
        changes.stream()
                .filter(change ->
                        change.number() <= transaction.mark(change.origin()).number())
                .collect(Collectors.groupingBy(Change::origin, Collectors.summarizingLong(Change::number)))
                .forEach((origin, numbers) -> known.addAll(ChangeTable.marks(
                        transaction.handle(),
                        origin,
                        numbers.getMin(),
                        Math.min(numbers.getMax(), numbers.getMin() + changes.size()))));
        return known;
    }

    /** Returns where the change now stands, or nothing if what comes before it is missing. */
    private Optional<Mark> place(Change change) {
        Mark last = transaction.mark(change.origin());
        if (change.number() > last.number() + 1) {
            return Optional.empty();
        }
        if (change.number() == last.number() + 1) {
            return last.number() == 0 || change.previous() == last.id() ? store(change) : diverge(change);
        }
        Change rival = ChangeTable.at(transaction.handle(), change.origin(), change.number())
                .orElseThrow();
        if (rival.id() == change.id()) {
            held++;
            return Optional.of(change.mark());
        }
        if (rival.previous() != change.previous()) {
            return diverge(change);
        }
        LOG.warn(
                "Origin {} forked at number {}: its site went back in time. Both branches are kept.",
                change.origin(),
                change.number());
        if (rival.id() < change.id()) {
            return place(change.movedTo(branch(change), 1));
        }
        moveAside(rival, last);
        return store(change);
    }

    private Optional<Mark> store(Change change) {
        // A site that is sent one of its own changes has forgotten making it, so it has gone back in time.
        transaction.abandon(change.origin());
        if (reasonToSetAside == null) {
            transaction.append(change);
        } else {
            long objectId = transaction.appendUnmerged(change);
            SetAsides.add(transaction, objectId, change, reasonToSetAside);
        }
        stored++;
        return Optional.of(change.mark());
    }

    private Optional<Mark> diverge(Change change) {
        diverged.add(change.origin());
        return Optional.empty();
    }

    private void moveAside(Change first, Mark last) {
        Intake mover = new Intake(transaction, null);
        Mark at = new Mark(branch(first), 0, 0);
        for (long from = first.number(); from <= last.number(); from += PAGE) {
            for (Change change : ChangeTable.run(transaction.handle(), first.origin(), from, from + PAGE - 1)) {
                // The branch may itself have forked, so each change goes after wherever the last one went.
                at = mover.place(change.movedTo(at.origin(), at.number() + 1)).orElseThrow();
            }
            transaction.forget();
        }
        Mark kept = new Mark(first.origin(), first.number() - 1, first.previous());
        ChangeTable.cutAfter(transaction.handle(), kept);
        transaction.setMark(kept);
    }

    private static String branch(Change first) {
        return first.stamp().site() + "~~" + Long.toString(first.id(), 36);
    }
}
