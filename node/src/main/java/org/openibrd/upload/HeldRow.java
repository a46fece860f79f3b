package org.openibrd.upload;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.registry.Field;
import org.openibrd.registry.Finding;
import org.openibrd.registry.Section;
import org.openibrd.upload.file.Row;

/**
 * A row that its sender may yet answer for: it was held back, or it is unclear whether it names a new owner.
 *
 * @param registration the key of the registration that it was compared with, or ""
 * @param values by the names of their fields, without a password or a challenge
 * @param unstated see {@link Row#unstated}
 */
public record HeldRow(
        int number, boolean unclear, String registration, Set<Field> unstated, Map<String, String> values) {

    public static Optional<HeldRow> of(Outcome outcome) {
        boolean unclear = outcome.findings().stream().anyMatch(found -> found.reason() == Finding.Reason.UNCLEAR_OWNER);
        if (!unclear && outcome.fate() != Outcome.Fate.HELD_BACK) {
            return Optional.empty();
        }
        Map<String, String> values = new LinkedHashMap<>();
        outcome.row().values().forEach((field, value) -> {
            if (field.section() != Section.CREDENTIALS) {
                values.put(field.id(), value);
            }
        });
        return Optional.of(new HeldRow(
                outcome.row().number(),
                unclear,
                outcome.registration(),
                outcome.row().unstated(),
                values));
    }

    Row row() {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        values.forEach((name, value) -> Field.named(name).ifPresent(field -> fields.put(field, value)));
        return Row.of(number, fields, unstated);
    }

    @Override
    public String toString() {
        return "HeldRow " + number;
    }
}
