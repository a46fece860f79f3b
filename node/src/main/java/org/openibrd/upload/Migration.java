package org.openibrd.upload;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Validation;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.RowProblem;

/**
 * Takes the rows of a register that is being moved in, with their status, dates, claims and notes. The rows of one beacon
 * that stand together are stored in one transaction.
 */
final class Migration {
    private static final int BATCH = 500;

    /** Rolls a dry run's transaction back. A note or a claim can be judged only with the rows above it in place. */
    private static final class DryRun extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private record Waiting(Row row, Optional<RowProblem> repeat) {}

    private final Batch.Context context;
    private final AccountLinks links;
    private final Validation.Mode mode;
    private final UploadListener listener;
    private final List<Waiting> waiting = new ArrayList<>();
    private Tally tally = Tally.NONE;

    Migration(Batch.Context context, AccountLinks links, Validation.Mode mode, UploadListener listener) {
        this.context = context;
        this.links = links;
        this.mode = mode;
        this.listener = listener;
    }

    void add(Row row, Optional<RowProblem> repeat) {
        // A row that will be refused belongs with no other, or a file of nothing else would fill the heap.
        boolean refused =
                prefix(row).isEmpty() || repeat.filter(RowProblem::isError).isPresent();
        if (waiting.size() >= BATCH
                && (refused || !prefix(row).equals(prefix(waiting.getLast().row())))) {
            flush();
        }
        waiting.add(new Waiting(row, repeat));
    }

    Tally finish() {
        flush();
        return tally;
    }

    private void flush() {
        List<Outcome> outcomes = new ArrayList<>();
        try {
            context.ledger().update(transaction -> {
                outcomes.clear();
                transaction.partOfUpload(context.upload());
                store(transaction, outcomes);
                if (context.dryRun()) {
                    throw new DryRun();
                }
            });
        } catch (DryRun expected) {
            // The outcomes say what would have been stored.
        }
        waiting.clear();
        for (Outcome outcome : outcomes) {
            tally = tally.plus(outcome.fate());
            listener.decided(outcome);
        }
        listener.advanced(tally);
    }

    private void store(Transaction transaction, List<Outcome> outcomes) {
        Map<String, List<State>> stored = new HashMap<>();
        waiting.forEach(one -> stored.put(prefix(one.row()), new ArrayList<>()));
        stored.remove("");
        transaction
                .startingWith(Registrations.TYPE, stored.keySet())
                .forEach(
                        state -> stored.computeIfAbsent(RegistrationKey.prefixOf(state.key()), key -> new ArrayList<>())
                                .add(state));
        MigrationWriter writer = new MigrationWriter(context, transaction);
        Optional<RegistrationKey> above = Optional.empty();
        for (Waiting one : waiting) {
            if (one.row().isAttached()) {
                attach(transaction, one.row(), above).ifPresent(outcomes::add);
                continue;
            }
            // What was read is out of date once a row of that beacon has been written.
            String prefix = prefix(one.row());
            List<State> states = prefix.isEmpty()
                    ? List.of()
                    : Optional.ofNullable(stored.remove(prefix))
                            .orElseGet(() -> transaction.startingWith(Registrations.TYPE, List.of(prefix)));
            Outcome outcome = writer.write(
                    MigratedRow.of(one.row(), one.repeat(), context.sender(), mode, transaction.now()), states);
            outcomes.add(outcome);
            above = RegistrationKey.parse(outcome.registration());
        }
    }

    /** Such a row is counted and reported only if it is refused. */
    private Optional<Outcome> attach(Transaction transaction, Row row, Optional<RegistrationKey> above) {
        List<RowProblem> problems = new ArrayList<>(row.rowProblems());
        if (problems.stream().noneMatch(RowProblem::isError)) {
            try {
                RegistrationKey parent = above.filter(key -> row.hexId().equals(Optional.of(key.hexId())))
                        .orElseThrow(() -> RefusedException.invalid(Phrase.of("reason.noParent")));
                AttachedRecord.of(row).restore(context, links, transaction, parent, row);
                return Optional.empty();
            } catch (RefusedException e) {
                problems.add(RowProblem.error(e.phrase()));
            }
        }
        return Optional.of(new Outcome(
                row.refused(),
                Outcome.Target.UNKNOWN,
                Outcome.Fate.FAILED,
                List.of(),
                problems,
                "",
                List.of(),
                List.of()));
    }

    private static String prefix(Row row) {
        return row.hexId().map(RegistrationKey::prefix).orElse("");
    }
}
