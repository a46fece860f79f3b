package org.openibrd.registry;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.LogPosition;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.replication.Acknowledgements;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Membership;

/** Commits a change to a registration, and finds out which sites hold it. */
public final class Saves {
    /** The registration as the work left it. */
    public record Written(State state, List<FieldProblem> warnings) {
        public Written(State state) {
            this(state, List.of());
        }
    }

    private record Committed(Written written, Optional<LogPosition> change) {}

    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Membership membership;
    private final Acknowledgements acknowledgements;

    public Saves(Ledger ledger, FirstCopy firstCopy, Membership membership, Acknowledgements acknowledgements) {
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        this.membership = membership;
        this.acknowledgements = acknowledgements;
    }

    public Saved commit(Function<Transaction, Written> work) {
        firstCopy.requireComplete();
        membership.requireMember();
        Committed done = ledger.write(transaction -> new Committed(work.apply(transaction), transaction.lastMade()));
        State state = done.written().state();
        List<String> storedAt = done.change().map(acknowledgements::await).orElseGet(() -> acknowledgements.of(state));
        return new Saved(
                Registry.existing(Leftovers.hide(ledger, state)), done.written().warnings(), storedAt);
    }
}
