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
import org.openibrd.db.Outages;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the place in the log for each change that another site sends.
 *
 * <p>Nearly always a change follows the last of its origin, or is held already. But a site that went back in time (a
 * restore, a copied folder, a snapshot) may have given a number to a second change before it learned so. The origin has
 * then forked. Every site settles a fork in the same way, without asking anyone: the change with the lower id keeps the
 * number, and the other moves, with all that follow it, to a new origin named after its id. Timestamps do not move, so the
 * objects are unaffected.
 */
final class Receiver {
    private static final Logger LOG = LoggerFactory.getLogger(Receiver.class);
    private static final int PAGE = 1_000;

    /** How many changes are merged at a time. Their objects take far more of the heap than they do. */
    private static final int SLICE = 500;

    private final Transaction transaction;
    private final WriteBuffer buffer;
    private final @Nullable String reasonToQuarantine;
    private final Set<String> diverged = new TreeSet<>();
    private final Map<Long, String> flaws = new HashMap<>();
    private int stored;
    private int quarantined;
    private int held;

    /** With a reason, new changes are logged and quarantined instead of being merged. */
    private Receiver(Transaction transaction, @Nullable String reasonToQuarantine) {
        this.transaction = transaction;
        buffer = transaction.buffer();
        this.reasonToQuarantine = reasonToQuarantine;
    }

    /** See {@link Ledger#receive}. */
    static Receipt receive(Ledger ledger, List<Change> changes) {
        List<Change> placeable = changes.stream().filter(ChangeLimits::hasPlace).toList();
        Receipt receipt = placeable.isEmpty() ? Receipt.NONE : commit(ledger, placeable);
        if (placeable.size() < changes.size()) {
            throw RefusedException.invalid(
                    "A change's number and id must both be 1 or more, and its origin a short line of text.");
        }
        return receipt;
    }

    /** A batch that fails is halved, until the change that is at fault is alone. */
    private static Receipt commit(Ledger ledger, List<Change> changes) {
        try {
            return ledger.write(transaction -> new Receiver(transaction, null).take(changes));
        } catch (RuntimeException e) {
            if (Outages.isOutage(e)) {
                throw e;
            }
            if (changes.size() > 1) {
                int half = changes.size() / 2;
                return commit(ledger, changes.subList(0, half))
                        .plus(commit(ledger, changes.subList(half, changes.size())));
            }
            Change change = changes.getFirst();
            LOG.warn("Change {} of {} cannot be merged, and is quarantined", change.number(), change.origin(), e);
            String reason = "It could not be merged here (" + e.getClass().getSimpleName()
                    + "). The site's log has the details.";
            return ledger.write(transaction -> new Receiver(transaction, reason).take(changes));
        }
    }

    private Receipt take(List<Change> changes) {
        Set<LogPosition> known = alreadyHeld(changes);
        List<Change> news = changes.stream()
                .filter(change -> !known.contains(change.position()))
                .map(this::fit)
                .toList();
        held = changes.size() - news.size();
        ReturnedChanges.note(transaction, news);
        for (int from = 0; from < news.size(); from += SLICE) {
            List<Change> slice = news.subList(from, Math.min(news.size(), from + SLICE));
            if (reasonToQuarantine == null) {
                buffer.load(slice);
            }
            slice.forEach(change -> place(change, this::store));
            buffer.unload();
        }
        return new Receipt(stored, held, quarantined, diverged);
    }

    private Change fit(Change change) {
        Optional<String> flaw = ChangeLimits.flaw(change);
        flaw.ifPresent(reason -> flaws.put(change.id(), reason));
        return flaw.isPresent() ? ChangeLimits.placeholder(change) : change;
    }

    /** A batch sent twice costs one query an origin, not one a change. */
    private Set<LogPosition> alreadyHeld(List<Change> changes) {
        Set<LogPosition> known = new HashSet<>();
        changes.stream()
                .filter(change ->
                        change.number() <= buffer.position(change.origin()).number())
                .collect(Collectors.groupingBy(Change::origin, Collectors.summarizingLong(Change::number)))
                .forEach((origin, numbers) -> known.addAll(ChangeTable.positions(
                        transaction.handle(),
                        origin,
                        numbers.getMin(),
                        Math.min(numbers.getMax(), numbers.getMin() + changes.size()))));
        return known;
    }

    /** Logs the change if it is new. Returns where it now stands, or nothing if what comes before it is missing. */
    private Optional<LogPosition> place(Change change, Consumer<Change> log) {
        LogPosition last = buffer.position(change.origin());
        if (change.number() > last.number() + 1) {
            return Optional.empty();
        }
        if (change.number() == last.number() + 1) {
            if (last.number() > 0 && change.previous() != last.id()) {
                return diverge(change);
            }
            log.accept(change);
            return Optional.of(change.position());
        }
        Change rival = ChangeTable.at(transaction.handle(), change.origin(), change.number())
                .orElseThrow();
        if (rival.id() == change.id()) {
            held++;
            return Optional.of(change.position());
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
        moveToBranch(rival, last);
        log.accept(change);
        return Optional.of(change.position());
    }

    private void store(Change change) {
        // A site that is sent one of its own changes has forgotten making it, so it has gone back in time.
        transaction.abandon(change.origin());
        String reason = flaws.getOrDefault(change.id(), reasonToQuarantine);
        long objectId = reasonToQuarantine == null ? buffer.append(change) : buffer.appendUnmerged(change);
        if (reason != null) {
            Quarantine.add(transaction.handle(), objectId, change.id(), transaction.now(), reason);
            quarantined++;
        }
        stored++;
    }

    private Optional<LogPosition> diverge(Change change) {
        diverged.add(change.origin());
        return Optional.empty();
    }

    /** Nothing is merged again, so a quarantined change cannot keep the fork from being settled. */
    private void moveToBranch(Change first, LogPosition last) {
        Receiver mover = new Receiver(transaction, null);
        LogPosition at = new LogPosition(branch(first), 0, 0);
        for (long from = first.number(); from <= last.number(); from += PAGE) {
            for (Change change : ChangeTable.run(transaction.handle(), first.origin(), from, from + PAGE - 1)) {
                // The branch may itself have forked, so each change goes after wherever the last one went.
                at = mover.place(change.movedTo(at.origin(), at.number() + 1), buffer::appendUnmerged)
                        .orElseThrow();
            }
        }
        LogPosition kept = new LogPosition(first.origin(), first.number() - 1, first.previous());
        ChangeTable.cutAfter(transaction.handle(), kept);
        buffer.setPosition(kept);
    }

    private static String branch(Change first) {
        return first.timestamp().site() + "~~" + Long.toString(first.id(), 36);
    }
}
