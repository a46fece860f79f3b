package org.openibrd.upload;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.db.Retries;
import org.openibrd.ledger.Draft;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.OwnershipRules;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Statement;
import org.openibrd.registry.WritePlan;

/** Some rows whose fates have been decided, and whose changes have been drafted, with no transaction open. */
final class Batch {
    private static final String ACTION = "upload";

    /** What all the batches of one upload share. */
    record Context(
            Ledger ledger,
            OwnershipRules rules,
            OwnerMail mail,
            Actor sender,
            Statement.Terms terms,
            boolean dryRun,
            String upload) {}

    private final Context context;
    private final List<Candidate> candidates;
    private final List<Outcome> outcomes = new ArrayList<>();
    private final List<WritePlan> toTell = new ArrayList<>();
    private final Draft.Ready changes;

    Batch(List<Candidate> candidates, Context context) {
        this.context = context;
        this.candidates = candidates;
        List<String> prefixes = candidates.stream()
                .flatMap(candidate -> candidate.id().stream())
                .map(Registrations::prefix)
                .distinct()
                .toList();
        Draft draft = context.ledger().draft(Registrations.TYPE, prefixes);
        Map<String, List<State>> stored =
                draft.found().stream().collect(Collectors.groupingBy(state -> RegistrationKey.prefixOf(state.key())));
        draft.partOfUpload(context.upload());
        RegistrationWriter writer = new RegistrationWriter(draft, context.sender());
        for (Candidate candidate : candidates) {
            List<State> states = candidate
                    .id()
                    .map(id -> stored.get(Registrations.prefix(id)))
                    .orElse(List.of());
            Decision decision =
                    Decision.of(candidate, states, context.sender(), context.terms(), context.rules(), draft);
            outcomes.add(decision.outcome());
            decision.plan().filter(plan -> plan.existing().isPresent()).ifPresent(toTell::add);
            if (!context.dryRun()) {
                write(decision, draft, writer);
            }
        }
        changes = draft.finish();
    }

    List<Outcome> outcomes() {
        return outcomes;
    }

    /** Commits it in one transaction, or in none if it holds nothing new. */
    List<Outcome> store() {
        if (Retries.whileBusy(this::tryToStore)) {
            return outcomes();
        }
        // It is decided again in halves, so that one beacon which is often written to cannot hold up the rest.
        int half = candidates.size() / 2;
        return Stream.of(candidates.subList(0, half), candidates.subList(half, candidates.size()))
                .flatMap(part -> new Batch(part, context).store().stream())
                .toList();
    }

    /** False, with nothing stored, if someone has written to one of its beacons since it was decided. */
    boolean tryToStore() {
        return changes.isEmpty() || context.ledger().write(this::adopt);
    }

    private boolean adopt(Transaction transaction) {
        if (!transaction.adopt(changes)) {
            return false;
        }
        toTell.forEach(plan -> plan.tell(transaction, context.mail()));
        return true;
    }

    private static void write(Decision decision, Draft draft, RegistrationWriter writer) {
        switch (decision.outcome().fate()) {
            case CREATED, CHANGED -> decision.plan().orElseThrow().write(draft, writer);
            case UNCHANGED ->
                decision.plan()
                        .flatMap(WritePlan::existing)
                        .filter(state -> decision.isLongIdle())
                        .ifPresent(state -> writer.noteResent(state, ACTION));
            case HELD_BACK, FAILED -> {}
        }
    }
}
