package org.openibrd.upload.file;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.Country;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.text.Phrase;
import org.openibrd.upload.sheet.SheetCell;

/** Gathers the named values of one record into a {@link Row}, so that every format treats names alike. */
final class RowBuilder {
    private static final Set<Field> D004 = EnumSet.copyOf(Field.D004);
    private static final Set<BeaconKind> CRAFT = Set.of(BeaconKind.EPIRB, BeaconKind.ELT);

    private final Map<Field, String> values = new EnumMap<>(Field.class);
    private final Map<String, String> others = new LinkedHashMap<>();
    private final Set<Columns.Unknown> unknown = new LinkedHashSet<>();
    private final Set<RowProblem> rowProblems = new LinkedHashSet<>();
    private final Map<String, String> beyondUpload = new LinkedHashMap<>();
    private final Map<Field, String> placeholders = new EnumMap<>(Field.class);
    private final List<RowProblem> damagedTexts = new ArrayList<>();
    private final Set<Field> mentioned = EnumSet.noneOf(Field.class);
    private final boolean inXml;
    private boolean leavesValueOut;
    private boolean mayBeShifted;
    private SourceRow source = SourceRow.NONE;

    private RowBuilder(boolean inXml) {
        this.inXml = inXml;
    }

    /** A row of a table says nothing of a field for which it has no cell. */
    static RowBuilder forTable() {
        return new RowBuilder(false);
    }

    /** In D.004's XML, a field that is left out is empty. */
    static RowBuilder forXml() {
        return new RowBuilder(true);
    }

    void add(Columns.Column column, SheetCell cell) {
        Optional<RowProblem> damage =
                column instanceof Columns.Known known ? DamagedValues.ofCell(known.field(), cell) : Optional.empty();
        if (damage.filter(RowProblem::isError).isPresent() && column instanceof Columns.Known known) {
            mentioned.add(known.field());
            values.put(known.field(), DamagedValues.MARK + cell.text());
        } else {
            add(column, cell.text());
        }
        damage.ifPresent(rowProblems::add);
    }

    void add(Columns.Column column, String value) {
        switch (column) {
            case Columns.Known known -> {
                Field field = known.field();
                mentioned.add(field);
                // A personal beacon has no vehicle, so that field waits until the hex ID is known.
                boolean empty = value.isEmpty() || (field != Field.VEHICLE_TYPE && isPlaceholder(field, value));
                String plain = empty ? "" : Numerals.plain(field, value);
                put(values, field, field.id(), plain);
                if (empty && !value.isEmpty()) {
                    placeholders.put(field, value);
                }
                DamagedValues.ofText(field, plain).ifPresent(damage -> {
                    rowProblems.add(damage);
                    damagedTexts.add(damage);
                });
            }
            case Columns.Cause ignored -> {}
            case Columns.Ignored ignored -> leavesValueOut = true;
            case Columns.Former former -> {
                mentioned.add(requireNonNull(Columns.FORMER.get(former.name())));
                if (!isPlaceholder(requireNonNull(Columns.FORMER.get(former.name())), value)) {
                    put(others, former.name(), former.name(), value);
                }
            }
            case Columns.Unsettable unsettable -> {
                if (!value.isBlank()) {
                    put(beyondUpload, unsettable.name(), unsettable.name(), value);
                }
            }
            case Columns.Unknown stranger -> {
                leavesValueOut = true;
                unknown.add(stranger);
                others.merge(stranger.name(), value, (first, second) -> first.isBlank() ? second : first);
            }
        }
    }

    void refuse(Phrase cause) {
        rowProblems.add(RowProblem.error(cause));
    }

    void warn(Phrase doubt) {
        rowProblems.add(RowProblem.warning(doubt));
    }

    void mayBeShifted() {
        mayBeShifted = true;
    }

    void cameFrom(SourceRow written) {
        source = written;
    }

    boolean isEmpty() {
        return rowProblems.isEmpty()
                && beyondUpload.isEmpty()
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
        if (RegisterColumn.STANDINGS.contains(beyondUpload.getOrDefault(RegisterColumn.STANDING.id(), ""))) {
            keepAsExported();
        } else {
            readVehicle();
        }
        for (Columns.Unknown column : unknown) {
            RowProblem rowProblem = problemWith(column);
            rowProblems.add(rowProblem);
            if (!rowProblem.isError() || Columns.isSecret(column)) {
                others.remove(column.name());
            }
        }
        return new Row(
                number,
                place,
                values,
                others,
                beyondUpload,
                List.copyOf(rowProblems),
                mayBeShifted,
                unstated(),
                source);
    }

    private Set<Field> unstated() {
        Set<Field> unstated = EnumSet.noneOf(Field.class);
        if (!inXml || leavesValueOut) {
            unstated.addAll(D004);
            unstated.removeAll(mentioned);
            unstated.removeAll(values.keySet());
        }
        return unstated;
    }

    /** The country that a hex ID is coded for. */
    static Optional<Country> country(String hexId) {
        return Countries.byMid(Beacon.decode(hexId).country().orElse(0));
    }

    /** A complete export holds what rescuers saw. A contact called "Unknown" must not cost them the whole record. */
    private void keepAsExported() {
        values.putAll(placeholders);
        placeholders
                .keySet()
                .forEach(field -> rowProblems.remove(RowProblem.warning(Phrase.of("file.placeholder", field.id()))));
        for (RowProblem damage : damagedTexts) {
            rowProblems.remove(damage);
            warn(damage.reason());
        }
    }

    private void readVehicle() {
        String id = values.getOrDefault(Field.HEX_ID, "");
        String type = values.getOrDefault(Field.VEHICLE_TYPE, "");
        if (Placeholders.isOne(Field.VEHICLE_TYPE, type) && CRAFT.contains(BeaconKind.of(Beacon.decode(id)))) {
            values.remove(Field.VEHICLE_TYPE);
            warn(Phrase.of("file.placeholder", Field.VEHICLE_TYPE.id()));
        }
        values.computeIfPresent(Field.VEHICLE_NATIONALITY, (field, typed) -> {
            Flags.Reading flag = Flags.read(typed, country(id));
            flag.doubt().ifPresent(this::warn);
            return flag.value();
        });
    }

    /** Says so too, since the sender may have meant it. */
    private boolean isPlaceholder(Field field, String value) {
        boolean placeholder = Placeholders.isOne(field, value);
        if (placeholder) {
            warn(Phrase.of("file.placeholder", field.id()));
        }
        return placeholder;
    }

    private <K> void put(Map<K, String> into, K key, String name, String value) {
        String earlier = into.getOrDefault(key, "");
        if (value.length() > Row.MAX_VALUE) {
            refuse(Phrase.of("file.valueTooLong", name, Row.MAX_VALUE));
        }
        if (earlier.isBlank() && !value.isEmpty()) {
            into.put(key, value);
        } else if (!value.isBlank() && !value.strip().equals(earlier.strip())) {
            refuse(Phrase.of("file.givenTwice", name));
        }
    }

    private void adopt(String name, String value, Field field) {
        if (!isGiven(field)) {
            values.put(field, value);
            warn(Phrase.of("file.readAs", name, field.id()));
        } else if (!value.equalsIgnoreCase(values.getOrDefault(field, "").strip())) {
            values.merge(Field.ADDITIONAL_DATA, name + ": " + value, (data, note) -> data.strip() + "\n" + note);
            warn(Phrase.of("file.addedToData", name, field.id()));
        }
    }

    /** XML is written by a program, which should learn of its slip. A table's headings are its keeper's own. */
    private RowProblem problemWith(Columns.Unknown column) {
        if (column.nearest().isEmpty()) {
            return RowProblem.warning(Phrase.of("reason.unknownField", column.name()));
        }
        Field nearest = column.nearest().get();
        return inXml
                        && !isGiven(nearest)
                        && !others.getOrDefault(column.name(), "").isBlank()
                ? RowProblem.error(Phrase.of("reason.misspeltField", column.name(), nearest.id()))
                : RowProblem.warning(Phrase.of("reason.unknownFieldLike", column.name(), nearest.id()));
    }

    private boolean isGiven(Field field) {
        return !values.getOrDefault(field, "").isBlank();
    }
}
