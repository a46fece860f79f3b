package org.openibrd.registry;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Mark;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.sites.Copies;
import org.openibrd.sites.FirstCopy;

/** Commits a change to a registration, and finds out which sites hold it. */
public final class Saves {
    /** The registration as the work left it. */
    public record Written(State state, List<Fault> warnings) {
        public Written(State state) {
            this(state, List.of());
        }
    }

    private record Committed(Written written, Optional<Mark> change) {}

    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Copies copies;

    public Saves(Ledger ledger, FirstCopy firstCopy, Copies copies) {
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        this.copies = copies;
    }

    public Saved commit(Function<Transaction, Written> work) {
        firstCopy.requireWhole();
        Committed done = ledger.write(transaction -> new Committed(work.apply(transaction), transaction.lastMade()));
        State state = done.written().state();
        List<String> storedAt = done.change().map(copies::await).orElseGet(() -> copies.of(state));
        return new Saved(Registry.existing(state), done.written().warnings(), storedAt);
    }
}
