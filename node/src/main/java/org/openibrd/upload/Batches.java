package org.openibrd.upload;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
 * Takes one upload's rows, and stores them a batch to a transaction. A second thread stores each batch while the caller's
 * reads and checks the next. Secrets are hashed before the transaction, so other writers get their turn, and a batch with
 * nothing new opens none. The listener is told on the caller's thread, and only of what is committed.
 */
final class Batches implements AutoCloseable {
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
    private final ExecutorService storer =
            Executors.newSingleThreadExecutor(Thread.ofPlatform().name("upload").factory());
    private @Nullable CompletableFuture<List<Decision>> storing;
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
        tell();
        return tally;
    }

    /** If reading has failed, or the listener has called a stop, the batch under way is still stored, and the listener must hear of it. */
    @Override
    public void close() {
        try (storer) {
            tell();
        }
    }

    private void flush() {
        List<Candidate> batch = List.copyOf(waiting);
        waiting.clear();
        weight = 0;
        // Told as late as this, since a listener that writes must wait for the batch under way.
        if (tally.processed() > 0) {
            listener.advanced(tally);
        }
        List<Decision> done = committed();
        storing = CompletableFuture.supplyAsync(() -> store(batch), storer);
        done.forEach(decision -> listener.decided(decision.outcome()));
    }

    private void tell() {
        if (storing != null) {
            committed().forEach(decision -> listener.decided(decision.outcome()));
            listener.advanced(tally);
        }
    }

    /** Waits for the batch under way, if there is one, and counts it. */
    private List<Decision> committed() {
        CompletableFuture<List<Decision>> batch = storing;
        storing = null;
        List<Decision> done = batch == null ? List.of() : await(batch);
        done.forEach(decision -> tally = tally.plus(decision.outcome().fate()));
        return done;
    }

    private static List<Decision> await(CompletableFuture<List<Decision>> batch) {
        try {
            return batch.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    private List<Decision> store(List<Candidate> batch) {
        List<String> prefixes = prefixes(batch.stream());
        Map<String, List<State>> stored =
                prefixes.isEmpty() ? Map.of() : byPrefix(ledger.startingWith(Registrations.TYPE, prefixes));
        List<Decision> decided = batch.stream()
                .map(candidate -> Decision.of(candidate, statesOf(candidate, stored), sender, passwords))
                .toList();
        Instant now = ledger.clock().instant();
        return options.dryRun() || decided.stream().noneMatch(decision -> decision.writes(now))
                ? decided
                : ledger.write(transaction -> write(transaction, decided));
    }

    private List<Decision> write(Transaction transaction, List<Decision> decided) {
        Instant now = transaction.now();
        List<String> prefixes = prefixes(
                decided.stream().filter(decision -> decision.writes(now)).map(Decision::candidate));
        Map<String, List<State>> stored = byPrefix(transaction.startingWith(Registrations.TYPE, prefixes));
        Writer writer = new Writer(transaction, sender);
        List<Decision> done = new ArrayList<>();
        for (Decision earlier : decided) {
            Candidate candidate = earlier.candidate();
            Decision decision = earlier.writes(now) ? earlier.given(statesOf(candidate, stored), sender) : earlier;
            if (decision.outcome().fate() == Outcome.Fate.CREATED) {
                writer.create(candidate.id().orElseThrow(), decision.wanted(), Registration.Standing.OPEN, ACTION);
            } else if (decision.outcome().fate() == Outcome.Fate.CHANGED) {
                writer.edit(decision.existing().orElseThrow().state(), decision.wanted(), ACTION);
            } else if (decision.writes(now)) {
                writer.noteResent(decision.existing().orElseThrow().state(), ACTION);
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
