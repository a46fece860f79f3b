package org.openibrd.registry;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Editor;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;

/**
 * What {@link OwnershipRules} make of a statement.
 *
 * @param existing the registration that is updated, or that the new one follows, or that stays as it is
 * @param values what is to be stored, "" for none, with secrets hashed
 * @param closed the registrations that end
 * @param demoted rivals that become claims, since they are older than a new registration and would take the ID
 */
public record WritePlan(
        Statement statement,
        Action action,
        Optional<State> existing,
        Map<Field, String> values,
        List<Registration> closed,
        List<Registration> demoted,
        List<Finding> findings) {

    public enum Action {
        CREATE,
        UPDATE,
        /** Closes the existing registration, and begins another. */
        CHANGE_OWNER,
        HOLD_BACK
    }

    public boolean changesNothing() {
        return action == Action.HOLD_BACK
                || (action == Action.UPDATE
                        && closed.isEmpty()
                        && (values.isEmpty()
                                || RegistrationWriter.differences(existing.orElseThrow(), values)
                                        .isEmpty()));
    }

    /** What each field of the beacon's record was and becomes. It has no credentials, and nothing for a new beacon. */
    public List<History.Difference> differences() {
        if (existing.isEmpty() || action == Action.HOLD_BACK || (action == Action.UPDATE && values.isEmpty())) {
            return List.of();
        }
        Map<Field, String> before = Registrations.stored(existing.get());
        Map<Field, String> after = new EnumMap<>(Field.class);
        if (action == Action.CHANGE_OWNER) {
            before.keySet().forEach(field -> after.put(field, ""));
        }
        after.putAll(values);
        List<History.Difference> differences = new ArrayList<>();
        RegistrationWriter.differences(before, after).forEach((field, value) -> {
            if (field.isEntered() && field.section() != Section.CREDENTIALS) {
                differences.add(new History.Difference(field, before.getOrDefault(field, ""), value));
            }
        });
        return differences;
    }

    /**
     * Returns the registration that the statement leaves. Another owner gets another object, so nothing that a site which
     * is cut off writes to the old one can reach the new.
     */
    public State write(Editor editor, RegistrationWriter writer) {
        if (action == Action.HOLD_BACK) {
            throw new IllegalStateException("A statement that is held back is not written");
        }
        closed.forEach(former -> writer.setState(former.key(), RegistrationState.CLOSED, "change owner"));
        demoted.forEach(rival -> writer.setState(rival.key(), RegistrationState.CLAIM, "change owner"));
        if (action != Action.UPDATE) {
            RegistrationState state =
                    existing.map(old -> Registry.existing(old).state()).orElse(RegistrationState.OPEN);
            HexId id = existing.map(old -> Registry.existing(old).hexId())
                    .filter(old -> old.cut().equals(statement.id()))
                    .orElse(statement.id());
            return writer.create(
                    id, values, state, statement.terms().source() == Statement.Source.FILE ? Step.UPLOAD : "register");
        }
        State state = existing.orElseThrow();
        if (!closed.isEmpty()) {
            // As when a dispute is settled: if two sites decide differently, the later decision wins on both rivals.
            writer.setState(RegistrationKey.require(state.key()), RegistrationState.OPEN, "uphold");
        }
        boolean vouchedFor = statement.terms().owner() == OwnerMatch.SAME;
        return writer.edit(editor.get(state.ref()), values, vouchedFor ? Step.RENAME : statement.action());
    }

    /** Queues the letters to the owners. Call it in the transaction that stores the plan. */
    public void tell(Transaction transaction, OwnerMail mail) {
        closed.forEach(former -> mail.send(transaction, former, "closed", Map.of()));
        existing.filter(before -> action == Action.UPDATE && !changesNothing())
                .ifPresent(
                        before -> mail.changed(transaction, statement.sender(), before, transaction.get(before.ref())));
    }

    @Override
    public String toString() {
        return action + " " + statement.id();
    }
}
