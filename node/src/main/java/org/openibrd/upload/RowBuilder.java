package org.openibrd.upload;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openibrd.registry.Field;

/** Gathers the named values of one record into a {@link Row}, so that every format treats names alike. */
final class RowBuilder {
    /** Far above any field's limit. A reader need keep only one character more than this. */
    static final int MAX_VALUE = 1_000;

    private final Map<Field, String> values = new EnumMap<>(Field.class);
    private final Map<String, String> others = new LinkedHashMap<>();
    private final Set<Columns.Unknown> unknown = new LinkedHashSet<>();
    private final Set<Remark> remarks = new LinkedHashSet<>();

    void add(Columns.Column column, String value) {
        switch (column) {
            case Columns.Known known -> put(values, known.field(), known.field().id(), value);
            case Columns.Former former -> put(others, former.name(), former.name(), value);
            case Columns.Unsettable unsettable -> {
                if (!value.isBlank()) {
                    others.put(unsettable.field().id(), value);
                    remarks.add(Remark.warning(unsettable.field().id() + " is not set by an upload, and was ignored."));
                }
            }
            case Columns.Unknown stranger -> {
                unknown.add(stranger);
                others.merge(stranger.name(), value, (first, second) -> first.isBlank() ? second : first);
            }
        }
    }

    void refuse(String cause) {
        remarks.add(Remark.error(cause));
    }

    boolean isEmpty() {
        return remarks.isEmpty()
                && values.values().stream().allMatch(String::isBlank)
                && others.values().stream().allMatch(String::isBlank);
    }

    Row build(int number, int line) {
        others.forEach((name, value) -> {
            Field field = Columns.FORMER.get(name);
            if (field != null && !value.isBlank()) {
                adopt(name, value.strip(), field);
            }
        });
        unknown.forEach(column -> remarks.add(remarkOn(column)));
        return new Row(number, line, values, others, List.copyOf(remarks));
    }

    private <K> void put(Map<K, String> into, K key, String name, String value) {
        String earlier = into.getOrDefault(key, "");
        if (value.length() > MAX_VALUE) {
            refuse(name + " has more than " + MAX_VALUE + " characters. Shorten it.");
        }
        if (earlier.isBlank()) {
            into.put(key, value);
        } else if (!value.isBlank() && !value.strip().equals(earlier.strip())) {
            refuse(name + " is given twice, with different values. Keep one.");
        }
    }

    private void adopt(String name, String value, Field field) {
        if (!isGiven(field)) {
            values.put(field, value);
            remarks.add(Remark.warning(name + " was read as " + field.id() + "."));
        } else if (!value.equalsIgnoreCase(values.getOrDefault(field, "").strip())) {
            values.merge(Field.ADDITIONAL_DATA, name + ": " + value, (data, note) -> data.strip() + "\n" + note);
            remarks.add(Remark.warning(name + " was added to AdditionalData, since " + field.id() + " is given too."));
        }
    }

    /** Storing a record without its misspelt field would erase that field, and guessing could misplace a value. */
    private Remark remarkOn(Columns.Unknown column) {
        String named = "Unknown field " + column.name();
        String hint = column.nearest()
                .map(field -> " Did you mean " + field.id() + "?")
                .orElse("");
        boolean misspelt = column.nearest().filter(field -> !isGiven(field)).isPresent();
        return misspelt && !others.getOrDefault(column.name(), "").isBlank()
                ? Remark.error(named + "." + hint + " Rename it or remove it.")
                : Remark.warning(named + " was ignored." + hint);
    }

    private boolean isGiven(Field field) {
        return !values.getOrDefault(field, "").isBlank();
    }
}
