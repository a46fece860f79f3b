package org.openibrd.upload.file;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.registry.Field;
import org.openibrd.upload.sheet.SheetCell;

/** Gathers the named values of one record into a {@link Row}, so that every format treats names alike. */
final class RowBuilder {
    private final Map<Field, String> values = new EnumMap<>(Field.class);
    private final Map<String, String> others = new LinkedHashMap<>();
    private final Set<Columns.Unknown> unknown = new LinkedHashSet<>();
    private final Set<RowProblem> rowProblems = new LinkedHashSet<>();
    private boolean mayBeShifted;

    void add(Columns.Column column, SheetCell cell) {
        Optional<RowProblem> damage =
                column instanceof Columns.Known known ? DamagedValues.ofCell(known.field(), cell) : Optional.empty();
        if (damage.filter(RowProblem::isError).isPresent() && column instanceof Columns.Known known) {
            values.put(known.field(), DamagedValues.MARK + cell.text());
        } else {
            add(column, cell.text());
        }
        damage.ifPresent(rowProblems::add);
    }

    void add(Columns.Column column, String value) {
        switch (column) {
            case Columns.Known known -> {
                String plain = value.isEmpty() ? value : Numerals.plain(known.field(), value);
                put(values, known.field(), known.field().id(), plain);
                DamagedValues.ofText(known.field(), plain).ifPresent(rowProblems::add);
            }
            case Columns.Cause ignored -> {}
            case Columns.Former former -> put(others, former.name(), former.name(), value);
            case Columns.Unsettable unsettable -> {
                if (!value.isBlank()) {
                    rowProblems.add(
                            RowProblem.warning(unsettable.field().id() + " is not set by an upload, and was ignored."));
                }
            }
            case Columns.Unknown stranger -> {
                unknown.add(stranger);
                others.merge(stranger.name(), value, (first, second) -> first.isBlank() ? second : first);
            }
        }
    }

    void refuse(String cause) {
        rowProblems.add(RowProblem.error(cause));
    }

    void warn(String doubt) {
        rowProblems.add(RowProblem.warning(doubt));
    }

    void mayBeShifted() {
        mayBeShifted = true;
    }

    boolean isEmpty() {
        return rowProblems.isEmpty()
                && values.values().stream().allMatch(String::isBlank)
                && others.values().stream().allMatch(String::isBlank);
    }

    Row build(int number, String place) {
        others.forEach((name, value) -> {
            Field field = Columns.FORMER.get(name);
            if (field != null && !value.isBlank()) {
                adopt(name, value.strip(), field);
            }
        });
        for (Columns.Unknown column : unknown) {
            RowProblem rowProblem = problemWith(column);
            rowProblems.add(rowProblem);
            if (!rowProblem.isError() || Columns.isSecret(column)) {
                others.remove(column.name());
            }
        }
        return new Row(number, place, values, others, List.copyOf(rowProblems), mayBeShifted);
    }

    private <K> void put(Map<K, String> into, K key, String name, String value) {
        String earlier = into.getOrDefault(key, "");
        if (value.length() > Row.MAX_VALUE) {
            refuse(name + " has more than " + Row.MAX_VALUE + " characters. Shorten it.");
        }
        if (earlier.isBlank() && !value.isEmpty()) {
            into.put(key, value);
        } else if (!value.isBlank() && !value.strip().equals(earlier.strip())) {
            refuse(name + " is given twice, with different values. Keep one.");
        }
    }

    private void adopt(String name, String value, Field field) {
        if (!isGiven(field)) {
            values.put(field, value);
            rowProblems.add(RowProblem.warning(name + " was read as " + field.id() + "."));
        } else if (!value.equalsIgnoreCase(values.getOrDefault(field, "").strip())) {
            values.merge(Field.ADDITIONAL_DATA, name + ": " + value, (data, note) -> data.strip() + "\n" + note);
            rowProblems.add(
                    RowProblem.warning(name + " was added to AdditionalData, since " + field.id() + " is given too."));
        }
    }

    /** Storing a record without its misspelt field would erase that field, and guessing could misplace a value. */
    private RowProblem problemWith(Columns.Unknown column) {
        String named = "Unknown field " + column.name();
        String hint = column.nearest()
                .map(field -> " Did you mean " + field.id() + "?")
                .orElse("");
        boolean misspelt = column.nearest().filter(field -> !isGiven(field)).isPresent();
        return misspelt && !others.getOrDefault(column.name(), "").isBlank()
                ? RowProblem.error(named + "." + hint + " Rename it or remove it.")
                : RowProblem.warning(named + " was ignored." + hint);
    }

    private boolean isGiven(Field field) {
        return !values.getOrDefault(field, "").isBlank();
    }
}
