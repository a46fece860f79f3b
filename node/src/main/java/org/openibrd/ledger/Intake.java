package org.openibrd.ledger;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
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
    private final Map<Long, String> flaws = new HashMap<>();
    private int stored;
    private int setAside;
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
                .map(this::fit)
                .toList();
        held = changes.size() - news.size();
        if (reasonToSetAside == null) {
            transaction.load(news.stream().map(Change::object).toList());
        }
        news.forEach(change -> place(change, this::store));
        return new Receipt(stored, held, setAside, diverged);
    }

    private Change fit(Change change) {
        Optional<String> flaw = ChangeLimits.flaw(change);
        flaw.ifPresent(reason -> flaws.put(change.id(), reason));
        return flaw.isPresent() ? ChangeLimits.standIn(change) : change;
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

    /** Logs the change if it is new. Returns where it now stands, or nothing if what comes before it is missing. */
    private Optional<Mark> place(Change change, Consumer<Change> log) {
        Mark last = transaction.mark(change.origin());
        if (change.number() > last.number() + 1) {
            return Optional.empty();
        }
        if (change.number() == last.number() + 1) {
            if (last.number() > 0 && change.previous() != last.id()) {
                return diverge(change);
            }
            log.accept(change);
            return Optional.of(change.mark());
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
            return place(change.movedTo(branch(change), 1), log);
        }
        moveAside(rival, last);
        log.accept(change);
        return Optional.of(change.mark());
    }

    private void store(Change change) {
        // A site that is sent one of its own changes has forgotten making it, so it has gone back in time.
        transaction.abandon(change.origin());
        String reason = flaws.getOrDefault(change.id(), reasonToSetAside);
        long objectId = reasonToSetAside == null ? transaction.append(change) : transaction.appendUnmerged(change);
        if (reason != null) {
            SetAsides.add(transaction, objectId, change, reason);
            setAside++;
        }
        stored++;
    }

    private Optional<Mark> diverge(Change change) {
        diverged.add(change.origin());
        return Optional.empty();
    }

    /** Nothing is merged again, so a change that was set aside cannot keep the fork from being settled. */
    private void moveAside(Change first, Mark last) {
        Intake mover = new Intake(transaction, null);
        Mark at = new Mark(branch(first), 0, 0);
        for (long from = first.number(); from <= last.number(); from += PAGE) {
            for (Change change : ChangeTable.run(transaction.handle(), first.origin(), from, from + PAGE - 1)) {
                // The branch may itself have forked, so each change goes after wherever the last one went.
                at = mover.place(change.movedTo(at.origin(), at.number() + 1), transaction::appendUnmerged)
                        .orElseThrow();
            }
        }
        Mark kept = new Mark(first.origin(), first.number() - 1, first.previous());
        ChangeTable.cutAfter(transaction.handle(), kept);
        transaction.setMark(kept);
    }

    private static String branch(Change first) {
        return first.stamp().site() + "~~" + Long.toString(first.id(), 36);
    }
}
