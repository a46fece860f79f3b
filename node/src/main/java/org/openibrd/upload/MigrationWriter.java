package org.openibrd.upload;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Field;
import org.openibrd.registry.Finding;
import org.openibrd.registry.History;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Section;
import org.openibrd.registry.Statement;
import org.openibrd.registry.UndoneChanges;
import org.openibrd.registry.WritePlan;
import org.openibrd.upload.file.RegisterColumn;

/** Writes migrated registrations in one transaction. A holder passes the rules of any upload, and then gets its dates. */
final class MigrationWriter {
    private static final String ACTION = "migrate";
    private static final Set<String> FROM_FILES = Set.of(ACTION, "upload");

    private final Batch.Context context;
    private final Transaction transaction;
    private final RegistrationWriter writer;

    /** Two rows are two rivals, even with one name and one date. */
    private final Set<RegistrationKey> taken = new HashSet<>();

    MigrationWriter(Batch.Context context, Transaction transaction) {
        this.context = context;
        this.transaction = transaction;
        writer = new RegistrationWriter(transaction, context.sender());
    }

    /** The outcome names the registration that the row now is, unless the row is refused or held back. */
    Outcome write(MigratedRow sent, List<State> stored) {
        MigratedRow row = sent.standing().isEmpty()
                ? new MigratedRow(ShortPhones.checked(sent.candidate(), stored), "", sent.kept())
                : sent;
        if (!row.candidate().passed()) {
            return Decision.of(row.candidate(), stored, context.sender(), context.terms(), context.rules(), transaction)
                    .outcome();
        }
        Statement statement = new Statement(
                context.sender(), row.candidate().id().orElseThrow(), row.stated(stored), context.terms());
        Outcome outcome = row.isRival() ? rival(row, statement, stored) : holder(row, statement, stored);
        RegistrationKey.parse(outcome.registration()).ifPresent(taken::add);
        return outcome;
    }

    private Outcome holder(MigratedRow row, Statement statement, List<State> stored) {
        WritePlan plan = context.rules().plan(statement, stored, transaction);
        if (plan.action() == WritePlan.Action.HOLD_BACK) {
            return heldBack(row, plan.findings());
        }
        Optional<State> existing = plan.existing();
        if (existing.filter(state -> isNewer(state, row)).isPresent()) {
            return plan.changesNothing()
                    ? outcome(row, Outcome.Fate.UNCHANGED, existing.orElseThrow(), plan)
                    : heldBack(row, List.of(new Finding(Finding.Reason.NEWER_RECORD, Field.LAST_EDIT_DATE)));
        }
        State state = plan.changesNothing() ? existing.orElseThrow() : plan.write(transaction, writer);
        // If a newer value stays, the record is not the old register's alone, and keeps its own dates.
        boolean mixed =
                plan.findings().stream().anyMatch(found -> found.reason().kind() == Finding.Kind.KEPT);
        Map<Field, String> dates = mixed ? Map.of() : RegistrationWriter.differences(state, noted(row, plan));
        if (!dates.isEmpty()) {
            writer.note(state, dates, ACTION);
        }
        plan.tell(transaction, context.mail());
        Outcome.Fate updated = plan.changesNothing() && dates.isEmpty() ? Outcome.Fate.UNCHANGED : Outcome.Fate.CHANGED;
        return outcome(row, existing.isEmpty() ? Outcome.Fate.CREATED : updated, state, plan);
    }

    private static Map<Field, String> noted(MigratedRow row, WritePlan plan) {
        Map<Field, String> noted = new EnumMap<>(Field.class);
        if (plan.action() != WritePlan.Action.UPDATE) {
            // A new registration otherwise starts without the comment on a status that has ended.
            Registrations.fieldsOf(Field.STATUS.group())
                    .forEach(field -> noted.put(field, plan.statement().values().getOrDefault(field, "")));
        } else if (plan.values().containsKey(Field.STATUS)) {
            // The status was not set today.
            noted.put(Field.STATUS_DATE, "");
        }
        noted.putAll(row.kept());
        return noted;
    }

    /** True if it has changed since the row's date, other than by this sender's own files. */
    private boolean isNewer(State state, MigratedRow row) {
        return !context.terms().overwrite()
                && row.touched()
                        .filter(Registry.existing(state).touched()::isAfter)
                        .isPresent()
                && UndoneChanges.without(context.ledger().history(state.ref())).stream()
                        .anyMatch(change -> !FROM_FILES.contains(change.action())
                                || !change.author()
                                        .who()
                                        .equals(context.sender().name()));
    }

    /** A rival is only ever added. One that is here already may have been changed or settled since. */
    private Outcome rival(MigratedRow row, Statement statement, List<State> stored) {
        Optional<State> same = stored.stream()
                .filter(state -> Registrations.read(state)
                        .filter(one -> !taken.contains(one.key()) && isSame(one, row, statement))
                        .isPresent())
                .findFirst();
        if (same.isPresent()) {
            return outcome(row, Outcome.Fate.UNCHANGED, same.get().key(), List.of(), List.of());
        }
        if (stored.stream().anyMatch(State::erased)) {
            WritePlan plan = context.rules().plan(statement, stored, transaction);
            if (plan.action() == WritePlan.Action.HOLD_BACK) {
                return heldBack(row, plan.findings());
            }
        }
        RegistrationKey key = keyAfter(statement.id(), stored);
        if (row.standing().equals(RegisterColumn.CLAIM)) {
            writer.setState(key, RegistrationState.CLAIM, ACTION);
        }
        Map<Field, String> values = new EnumMap<>(Field.class);
        values.putAll(row.candidate().validation().values());
        values.keySet().removeIf(field -> field == Field.HEX_ID || field.section() == Section.CREDENTIALS);
        values.put(Field.INITIAL_DATE, transaction.now().toString());
        values.putAll(row.kept());
        writer.note(transaction.get(key.ref()), values, ACTION);
        return outcome(row, Outcome.Fate.CREATED, key.toString(), List.of(), List.of());
    }

    private static boolean isSame(Registration stored, MigratedRow row, Statement statement) {
        String first = stored.get(Field.INITIAL_DATE);
        return stored.hexId().equals(statement.id())
                && stored.get(Field.OWNER_NAME).equals(statement.values().get(Field.OWNER_NAME))
                && first.equals(row.kept().getOrDefault(Field.INITIAL_DATE, first));
    }

    /** Of two registrations made in one millisecond the lesser key comes first, so this keeps the order of the file. */
    private RegistrationKey keyAfter(HexId id, List<State> stored) {
        return new RegistrationKey(
                id,
                stored.stream()
                        .flatMap(state -> RegistrationKey.parse(state.key()).stream())
                        .map(key -> key.suffix() + ".1")
                        .max(Comparator.naturalOrder())
                        .orElseGet(() -> Long.toString(transaction.newId(), 36)));
    }

    private static Outcome heldBack(MigratedRow row, List<Finding> findings) {
        return outcome(row, Outcome.Fate.HELD_BACK, "", List.of(), findings);
    }

    private static Outcome outcome(MigratedRow row, Outcome.Fate fate, State state, WritePlan plan) {
        return outcome(row, fate, state.key(), plan.differences(), plan.findings());
    }

    private static Outcome outcome(
            MigratedRow row,
            Outcome.Fate fate,
            String key,
            List<History.Difference> differences,
            List<Finding> findings) {
        Candidate candidate = row.candidate();
        return new Outcome(
                candidate.row(),
                fate == Outcome.Fate.CREATED ? Outcome.Target.NEW : Outcome.Target.EXISTING,
                fate,
                candidate.validation().problems(),
                candidate.rowProblems(),
                key,
                differences,
                findings);
    }
}
