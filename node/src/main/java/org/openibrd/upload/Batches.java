package org.openibrd.upload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.accounts.Actor;
import org.openibrd.accounts.Passwords;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Validation;
import org.openibrd.registry.Writer;
import org.openibrd.upload.file.Remark;
import org.openibrd.upload.file.Row;

/**
 * Takes one upload's rows, and stores them a batch to a transaction. All that is slow happens before the transaction, so
 * other writers get their turn, and a batch with nothing new opens none. An outcome is told only once it is committed.
 */
final class Batches {
    private static final int SIZE = 1_000;

    /** In characters. It ends a batch early only if its rows are far longer than any that can be stored. */
    private static final int WEIGHT = 4_000_000;

    private static final String ACTION = "upload";

    private final Ledger ledger;
    private final Passwords passwords;
    private final Actor sender;
    private final Uploads.Options options;
    private final UploadListener listener;
    private final List<Candidate> waiting = new ArrayList<>();
    private int weight;
    private Tally tally = Tally.NONE;

    Batches(Ledger ledger, Passwords passwords, Actor sender, Uploads.Options options, UploadListener listener) {
        this.ledger = ledger;
        this.passwords = passwords;
        this.sender = sender;
        this.options = options;
        this.listener = listener;
    }

    void add(Row row, Optional<Remark> repeat) {
        waiting.add(
                Candidate.of(row, repeat, sender, options.strict() ? Validation.Mode.STRICT : Validation.Mode.USUAL));
        weight += row.weight();
        if (waiting.size() == SIZE || weight > WEIGHT) {
            flush();
        }
    }

    Tally finish() {
        flush();
        return tally;
    }

    private void flush() {
        List<String> prefixes = prefixes(waiting.stream());
        Map<String, List<State>> stored =
                prefixes.isEmpty() ? Map.of() : byPrefix(ledger.startingWith(Registrations.TYPE, prefixes));
        List<Decision> decided = waiting.stream()
                .map(candidate -> Decision.of(candidate, statesOf(candidate, stored), sender, passwords))
                .toList();
        waiting.clear();
        weight = 0;
        List<Decision> done = options.dryRun() || decided.stream().noneMatch(Decision::writes)
                ? decided
                : ledger.write(transaction -> write(transaction, decided));
        for (Decision decision : done) {
            tally = tally.plus(decision.outcome().fate());
            listener.decided(decision.outcome());
        }
        listener.advanced(tally);
    }

    private List<Decision> write(Transaction transaction, List<Decision> decided) {
        List<String> prefixes =
                prefixes(decided.stream().filter(Decision::writes).map(Decision::candidate));
        Map<String, List<State>> stored = byPrefix(transaction.startingWith(Registrations.TYPE, prefixes));
        Writer writer = new Writer(transaction, sender);
        List<Decision> done = new ArrayList<>();
        for (Decision earlier : decided) {
            Candidate candidate = earlier.candidate();
            Decision decision = earlier.writes() ? earlier.given(statesOf(candidate, stored), sender) : earlier;
            if (decision.outcome().fate() == Outcome.Fate.CREATED) {
                writer.create(candidate.id().orElseThrow(), decision.wanted(), Registration.Standing.OPEN, ACTION);
            } else if (decision.outcome().fate() == Outcome.Fate.CHANGED) {
                writer.edit(decision.existing().orElseThrow(), decision.wanted(), ACTION);
            }
            done.add(decision);
        }
        return done;
    }

    private static List<String> prefixes(Stream<Candidate> candidates) {
        return candidates
                .flatMap(candidate -> candidate.id().stream())
                .map(Registrations::prefix)
                .distinct()
                .toList();
    }

    private static Map<String, List<State>> byPrefix(List<State> states) {
        return states.stream()
                .collect(Collectors.groupingBy(state -> state.key().substring(0, 15)));
    }

    private static List<State> statesOf(Candidate candidate, Map<String, List<State>> stored) {
        return candidate.id().map(id -> stored.get(Registrations.prefix(id))).orElse(List.of());
    }
}
