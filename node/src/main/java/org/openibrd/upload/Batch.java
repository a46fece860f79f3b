package org.openibrd.upload;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Passwords;
import org.openibrd.ledger.Draft;
import org.openibrd.ledger.Editor;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;

/** Some rows whose fates have been decided, and whose changes have been drafted, with no transaction open. */
final class Batch {
    private static final String ACTION = "upload";

    private final Ledger ledger;
    private final Actor sender;
    private final List<String> prefixes;
    private final List<Decision> decided;
    private final Draft.Ready changes;

    Batch(List<Candidate> candidates, Ledger ledger, Passwords passwords, Actor sender, boolean dryRun) {
        this.ledger = ledger;
        this.sender = sender;
        prefixes = candidates.stream()
                .flatMap(candidate -> candidate.id().stream())
                .map(Registrations::prefix)
                .distinct()
                .toList();
        Draft draft = ledger.draft(Registrations.TYPE, prefixes);
        Map<String, List<State>> stored = byPrefix(draft.found());
        decided = candidates.stream()
                .map(candidate -> Decision.of(candidate, statesOf(candidate, stored), sender, passwords))
                .toList();
        if (!dryRun) {
            write(draft, decided);
        }
        changes = draft.finish();
    }

    /** Commits it in one transaction, or in none if it holds nothing new. */
    List<Outcome> store() {
        List<Decision> done = changes.isEmpty()
                ? decided
                : ledger.write(transaction -> transaction.adopt(changes) ? decided : redo(transaction));
        return done.stream().map(Decision::outcome).toList();
    }

    private List<Decision> redo(Transaction transaction) {
        Map<String, List<State>> stored = byPrefix(transaction.startingWith(Registrations.TYPE, prefixes));
        List<Decision> anew = decided.stream()
                .map(earlier -> earlier.given(statesOf(earlier.candidate(), stored), sender))
                .toList();
        write(transaction, anew);
        return anew;
    }

    private void write(Editor editor, List<Decision> decisions) {
        RegistrationWriter writer = new RegistrationWriter(editor, sender);
        Instant now = editor.now();
        for (Decision decision : decisions) {
            Outcome.Fate fate = decision.outcome().fate();
            Optional<Decision.Held> held = decision.existing();
            if (fate == Outcome.Fate.CREATED) {
                writer.create(
                        decision.candidate().id().orElseThrow(), decision.wanted(), RegistrationState.OPEN, ACTION);
            } else if (fate == Outcome.Fate.CHANGED) {
                writer.edit(held.orElseThrow().state(), decision.wanted(), ACTION);
            } else if (fate == Outcome.Fate.UNCHANGED && held.orElseThrow().isLongIdle(now)) {
                writer.noteResent(held.orElseThrow().state(), ACTION);
            }
        }
    }

    private static Map<String, List<State>> byPrefix(Collection<State> states) {
        return states.stream().collect(Collectors.groupingBy(state -> RegistrationKey.prefixOf(state.key())));
    }

    private static List<State> statesOf(Candidate candidate, Map<String, List<State>> stored) {
        return candidate.id().map(id -> stored.get(Registrations.prefix(id))).orElse(List.of());
    }
}
