package org.openibrd.upload.file;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.Section;
import org.openibrd.text.Phrase;

/**
 * One record of a file, whatever the file's format.
 *
 * @param number its place among the records, from 1
 * @param place where it starts, such as "line 3 of the file"
 * @param values the D.004 fields, as they were typed
 * @param others what it held under a former name, or under the misspelt name of a field that is no secret
 * @param beyondUpload what only a migration reads, by the name of its field or {@link RegisterColumn}
 * @param rowProblems what was wrong or doubtful in the way it was written
 * @param mayBeShifted its cells do not match a header that has a secret, so any value could be that secret
 * @param unstated the fields for which it has no cell, or perhaps a name that was not understood. They keep their values
 * @param source its cells under the headings of its table, if it came from one
 */
public record Row(
        int number,
        String place,
        Map<Field, String> values,
        Map<String, String> others,
        Map<String, String> beyondUpload,
        List<RowProblem> rowProblems,
        boolean mayBeShifted,
        Set<Field> unstated,
        SourceRow source) {
    /** Far above any field's limit. A reader need keep only one character more than this. */
    public static final int MAX_VALUE = 1_000;

    public static final String HIDDEN = "[HIDDEN]";

    /** The column in which a file of refused records gives the causes. It is ignored when the file comes back. */
    public static final String CAUSE_COLUMN = "WhyRefused";

    private static final int PROBLEM_WEIGHT = 100;

    /** A record with nothing beyond what an upload reads. */
    public Row(
            int number,
            String place,
            Map<Field, String> values,
            Map<String, String> others,
            List<RowProblem> rowProblems,
            boolean mayBeShifted) {
        this(number, place, values, others, Map.of(), rowProblems, mayBeShifted, Set.of(), SourceRow.NONE);
    }

    /** A record that came from no file. */
    public static Row of(int number, Map<Field, String> values) {
        return of(number, values, Set.of());
    }

    public static Row of(int number, Map<Field, String> values, Set<Field> unstated) {
        return new Row(
                number, "record " + number, values, Map.of(), Map.of(), List.of(), false, unstated, SourceRow.NONE);
    }

    /** The value as it was typed, or "". */
    public String get(Field field) {
        return values.getOrDefault(field, "");
    }

    public Optional<HexId> hexId() {
        return HexId.parse(FieldRules.tidy(Field.HEX_ID, get(Field.HEX_ID)));
    }

    /** True for a row that only belongs to a registration. A provider's file may have a column of that name too. */
    public boolean isAttached() {
        return !RegisterColumn.RECORD_TYPE.in(this).isEmpty()
                && get(Field.OWNER_NAME).isBlank();
    }

    /** True for a claim, a duplicate or a note in a complete export. Such a row repeats its holder's hex ID. */
    public boolean isBesideHolder() {
        String standing = RegisterColumn.STANDING.in(this);
        return isAttached()
                || standing.equalsIgnoreCase(RegisterColumn.CLAIM)
                || standing.equalsIgnoreCase(RegisterColumn.DUPLICATE);
    }

    /** What an ordinary upload says of the values that it does not read. It must not store a claim as the holder. */
    public List<RowProblem> notRead() {
        return isBesideHolder()
                ? List.of(RowProblem.error(Phrase.of("file.onlyMigrated")))
                : beyondUpload.keySet().stream()
                        .map(name -> RowProblem.warning(Phrase.of("file.unsettable", name)))
                        .toList();
    }

    /** About how many characters it holds. */
    public int weight() {
        int weight = weight(values.values())
                + weight(others.values())
                + weight(beyondUpload.values())
                + weight(source.values());
        for (RowProblem problem : rowProblems) {
            weight += PROBLEM_WEIGHT + weight(problem.reason().arguments());
        }
        return weight;
    }

    private static int weight(Collection<String> texts) {
        int weight = 0;
        for (String text : texts) {
            weight += text.length();
        }
        return weight;
    }

    /** As its table had it. A record of XML gets D.004's columns, and keeps a misspelt name, which must erase nothing. */
    public SourceRow asWritten() {
        if (!source.headings().isEmpty()) {
            return source;
        }
        Map<String, String> cells = new LinkedHashMap<>();
        Field.D004.forEach(field -> cells.put(field.id(), field.section() == Section.CREDENTIALS ? "" : get(field)));
        unstated.stream()
                .filter(field -> field.source() != Field.Source.REQUIRED)
                .map(Field::id)
                .forEach(cells::remove);
        cells.putAll(misspelt());
        beyondUpload.forEach(cells::putIfAbsent);
        return new SourceRow(List.copyOf(cells.keySet()), List.copyOf(cells.values()));
    }

    /** The row as a migration reads it, with the values from {@link #beyondUpload} that it takes. */
    public Row migrated(Map<Field, String> all, List<RowProblem> problems) {
        return new Row(number, place, all, others, Map.of(), problems, mayBeShifted, unstated, asWritten());
    }

    public Map<String, String> misspelt() {
        Map<String, String> misspelt = new LinkedHashMap<>(others);
        misspelt.keySet().removeAll(Columns.FORMER.keySet());
        return misspelt;
    }

    /** The row as it may be shown once it has been refused. */
    public Row refused() {
        if (!mayBeShifted) {
            return this;
        }
        Map<Field, String> hidden = new EnumMap<>(Field.class);
        values.forEach((field, value) -> hidden.put(field, value.isBlank() ? "" : HIDDEN));
        hexId().ifPresent(id -> hidden.put(Field.HEX_ID, id.digits()));
        return new Row(
                number, place, hidden, Map.of(), Map.of(), rowProblems, true, unstated, source.hidingAllBut(hexId()));
    }

    @Override
    public String toString() {
        return "Row " + number;
    }
}
