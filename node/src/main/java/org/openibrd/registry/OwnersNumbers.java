package org.openibrd.registry;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.text.Formats;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Times;

/**
 * The phone numbers that an owner gave, in a record that staff changed last. {@link Attribution} would credit them to staff.
 * They are read from the history. A migration brings no history, so it notes each one's time in a group of its own.
 */
public final class OwnersNumbers {
    private static final String NOTE = "OwnerGave.";

    private OwnersNumbers() {}

    /** When the owner gave each. It reads nothing if the owner changed the record last, or if the registration knows already. */
    public static Map<Field, Instant> of(Ledger ledger, Registration registration) {
        boolean changedByStaff = !registration.get(Field.LAST_EDIT_DATE).equals(registration.get(Field.INITIAL_DATE))
                && Attribution.of(registration)
                        .map(Attribution::party)
                        .filter(List.of(Attribution.Party.PROVIDER, Attribution.Party.STAFF)::contains)
                        .isPresent();
        if (!changedByStaff) {
            return Map.of();
        }
        return registration
                .ownersNumbers()
                .orElseGet(() -> of(HistorySummaries.facts(ledger, registration), registration));
    }

    static Map<Field, Instant> of(OwnerFacts facts, Registration registration) {
        Map<Field, Instant> given = new EnumMap<>(Field.class);
        facts.numbers().forEach((field, gave) -> {
            if (gave.number().equals(registration.get(field))) {
                given.put(field, Instant.ofEpochSecond(gave.at()));
            }
        });
        return given;
    }

    /** Such as "The owner gave +56 9 5550 0199, 2026-03-01 09:30 UTC." Or "". */
    public static String sentence(Ledger ledger, Registration registration) {
        Map<Instant, String> numbers = new TreeMap<>();
        of(ledger, registration)
                .forEach(
                        (field, at) -> numbers.merge(at, registration.get(field), (one, next) -> one + " and " + next));
        return numbers.entrySet().stream()
                .map(given -> "The owner gave " + given.getValue() + ", " + Formats.time(given.getKey(), false) + ".")
                .collect(Collectors.joining(" "));
    }

    /** Notes what a complete export says, unless the field has another number here. */
    public static void restore(
            Transaction transaction, Actor by, RegistrationKey key, String fieldName, String number, Instant at) {
        Field field = Field.named(fieldName)
                .filter(named -> named.type() == FieldType.PHONE)
                .orElseThrow(
                        () -> RefusedException.invalid("OwnerGaveField must name a phone number, such as Phone1Num."));
        State state = transaction.get(key.ref());
        String note = NOTE + field.id();
        if (Registry.existing(state).get(field).equals(number)
                && !state.value(note).equals(at.toString())) {
            transaction.set(key.ref(), by.author(), "migrate", Map.of(note, at.toString()));
        }
    }

    /**
     * True if staff created the record, and its edits have written to no number. The owner's first number has then
     * stayed, so no clearly different owner can have been written over the first.
     */
    static boolean areAsStaffSent(State state, Map<Field, String> fields) {
        if (!state.group(Field.LAST_EDIT_DATE.group()).overwritten()) {
            // Nearly every record was never edited, and then nobody asks.
            return false;
        }
        // Only a provider's record is on a list, and an owner's always begins with a password.
        boolean byStaff = (fields.containsKey(Field.BLOCK_ID) && Creation.stillHolds(state, Field.BLOCK_ID))
                || !state.groups().containsKey(Field.PASSWORD.group());
        return byStaff
                && fields.getOrDefault(Field.PHONE1, "").chars().anyMatch(letter -> letter >= '0' && letter <= '9')
                && Field.PHONES.stream()
                        .allMatch(field -> !fields.containsKey(field) || Creation.stillHolds(state, field))
                && state.groups().keySet().stream().noneMatch(group -> group.startsWith(NOTE));
    }

    /** When the owner gave the number, if this change is a migration's note of it. */
    static Optional<Instant> noted(Change change, Field field) {
        return change.writes().stream()
                .filter(write -> write.group().startsWith(NOTE))
                .map(write -> write.values().getOrDefault(NOTE + field.id(), ""))
                .filter(time -> !time.isEmpty() && Registrations.isTime(time))
                .findFirst()
                .map(Times::parse);
    }
}
