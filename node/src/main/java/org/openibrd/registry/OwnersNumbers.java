package org.openibrd.registry;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.text.Formats;

/** The phone numbers that an owner gave, in a record that staff changed last. {@link Attribution} would credit them to staff. */
public final class OwnersNumbers {
    private OwnersNumbers() {}

    /** Such as "The owner gave +56 9 5550 0199, 2026-03-01 09:30 UTC." Or "", which for most records reads no history. */
    public static String sentence(Ledger ledger, Registration registration) {
        boolean changedByStaff = !registration.get(Field.LAST_EDIT_DATE).equals(registration.get(Field.INITIAL_DATE))
                && Attribution.of(registration)
                        .map(Attribution::party)
                        .filter(List.of(Attribution.Party.PROVIDER, Attribution.Party.STAFF)::contains)
                        .isPresent();
        if (!changedByStaff) {
            return "";
        }
        Ref ref = registration.key().ref();
        Revisions revisions = Revisions.of(ledger.get(ref), registration, ledger.history(ref));
        Map<Instant, String> numbers = new TreeMap<>();
        registration.fields().forEach((field, number) -> {
            if (field.type() == FieldType.PHONE) {
                revisions
                        .lastToSet(field)
                        .filter(Revisions.Step::isByOwner)
                        .ifPresent(
                                step -> numbers.merge(step.change().at(), number, (one, next) -> one + " and " + next));
            }
        });
        return numbers.entrySet().stream()
                .map(given -> "The owner gave " + given.getValue() + ", " + Formats.time(given.getKey(), false) + ".")
                .collect(Collectors.joining(" "));
    }
}
