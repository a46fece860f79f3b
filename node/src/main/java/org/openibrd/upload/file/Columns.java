package org.openibrd.upload.file;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.registry.Field;
import org.openibrd.registry.Section;
import org.openibrd.text.Fold;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;
import org.openibrd.upload.sheet.OfficeText;

/** What the names in one file stand for. */
final class Columns {
    /** D.004's report lists these, and its table does not. Each maps to the field that does its job. */
    static final Map<String, Field> FORMER =
            Map.of("State", Field.PROVINCE, "ZipCode", Field.MAIL_CODE, "VehicleUsage", Field.USAGE);

    private static final int MAX_NAMES = 1_000;
    private static final List<String> D004_NAMES =
            Field.D004.stream().map(Field::id).toList();

    sealed interface Column {}

    record Known(Field field) implements Column {}

    record Former(String name) implements Column {}

    /** A field of the registry that an upload does not set, or a {@link RegisterColumn}. */
    record Unsettable(String name) implements Column {}

    record Unknown(String name, Optional<Field> nearest) implements Column {}

    /** Where a file of refused records gives the causes. */
    record Cause() implements Column {}

    private final Map<String, Column> byName = new HashMap<>();

    Column named(String name) {
        Column column = byName.computeIfAbsent(name, Columns::resolve);
        if (byName.size() > MAX_NAMES) {
            throw RefusedException.invalid("The file uses more than " + MAX_NAMES
                    + " different field names. Export only the fields of D.004 Annex C.");
        }
        return column;
    }

    static Optional<Field> field(String written) {
        return Field.named(name(written));
    }

    /** True if the column holds, or may be meant to hold, a password or a challenge. */
    static boolean isSecret(Column column) {
        Optional<Field> field = switch (column) {
            case Known known -> Optional.of(known.field());
            case Unknown unknown -> unknown.nearest();
            default -> Optional.empty();
        };
        return field.filter(meant -> meant.section() == Section.CREDENTIALS).isPresent();
    }

    /** Access writes a space in a name as _x0020_. */
    private static String name(String written) {
        return PlainText.line(OfficeText.unescape(written), 100).strip();
    }

    private static Column resolve(String written) {
        String name = name(written);
        if (name.equals(Row.CAUSE_COLUMN)) {
            return new Cause();
        }
        Optional<Field> field = Field.named(name);
        if (field.isPresent()) {
            return field.get().isD004()
                    ? new Known(field.get())
                    : new Unsettable(field.get().id());
        }
        Optional<RegisterColumn> beside = RegisterColumn.named(name);
        if (beside.isPresent()) {
            return new Unsettable(beside.get().id());
        }
        return FORMER.keySet().stream()
                .filter(former -> former.equalsIgnoreCase(Fold.compact(name)))
                .findFirst()
                .<Column>map(Former::new)
                .orElseGet(() ->
                        new Unknown(name, Spelling.nearest(name, D004_NAMES).flatMap(Field::named)));
    }
}
