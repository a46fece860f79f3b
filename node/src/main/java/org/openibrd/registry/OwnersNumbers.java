package org.openibrd.registry;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Revisions.Step;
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

    /** When the owner gave each. For a record that was never changed, or that its owner changed last, it reads nothing. */
    public static Map<Field, Instant> of(Ledger ledger, Registration registration) {
        boolean changedByStaff = !registration.get(Field.LAST_EDIT_DATE).equals(registration.get(Field.INITIAL_DATE))
                && Attribution.of(registration)
                        .map(Attribution::party)
                        .filter(List.of(Attribution.Party.PROVIDER, Attribution.Party.STAFF)::contains)
                        .isPresent();
        if (!changedByStaff) {
            return Map.of();
        }
        Ref ref = registration.key().ref();
        List<Change> history = ledger.history(ref);
        Revisions revisions = Revisions.of(State.of(ref, history), registration, history);
        Map<Field, Instant> given = new EnumMap<>(Field.class);
        registration.fields().keySet().stream()
                .filter(field -> field.type() == FieldType.PHONE)
                .forEach(field -> givenAt(field, revisions)
                        .ifPresent(at -> given.put(field, at.truncatedTo(ChronoUnit.SECONDS))));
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

    private static Optional<Instant> givenAt(Field field, Revisions revisions) {
        return revisions
                .lastToSet(field)
                .flatMap(set -> set.isByOwner()
                        ? Optional.of(set.change().at())
                        : noted(
                                field,
                                revisions.present().stream()
                                        .dropWhile(step -> !step.equals(set))
                                        .toList()));
    }

    /** Only a note since the number was set is about this number. */
    private static Optional<Instant> noted(Field field, List<Step> since) {
        return since.reversed().stream()
                .flatMap(step -> step.change().writes().stream())
                .map(write -> write.values().getOrDefault(NOTE + field.id(), ""))
                .filter(time -> !time.isEmpty() && Registrations.isTime(time))
                .findFirst()
                .map(Times::parse);
    }
}
