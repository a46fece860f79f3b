package org.openibrd.upload.file;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Section;
import org.openibrd.text.Fold;
import org.openibrd.text.Phrase;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;
import org.openibrd.upload.file.FileColumn.Basis;
import org.openibrd.upload.sheet.OfficeText;
import org.openibrd.upload.sheet.SheetCell;

/**
 * What the names in one file stand for. The sender's word counts first, then D.004's names, and in a table then our labels
 * and the usual headings. Anything less certain is only {@linkplain Suggestions suggested}.
 */
final class Columns {
    /** D.004's report lists these, and its table does not. Each maps to the field that does its job. */
    static final Map<String, Field> FORMER =
            Map.of("State", Field.PROVINCE, "ZipCode", Field.MAIL_CODE, "VehicleUsage", Field.USAGE);

    static final int MAX_NAMES = 1_000;
    static final List<String> D004_NAMES = Field.D004.stream().map(Field::id).toList();

    private static final int SAMPLES = 3;
    private static final int SAMPLE_LENGTH = 40;
    private static final Set<Field> PEOPLE = Set.of(Field.OWNER_NAME, Field.PRIMARY_NAME, Field.ALTERNATE_NAME);

    sealed interface Column {}

    record Known(Field field) implements Column {}

    record Former(String name) implements Column {}

    /** A field of the registry that an upload does not set, or a {@link RegisterColumn}. */
    record Unsettable(String name) implements Column {}

    record Unknown(String name, Optional<Field> nearest) implements Column {}

    /** The sender has said that it is to be left out. */
    record Ignored(String name) implements Column {}

    /** Where a file of refused records gives the causes. */
    record Cause() implements Column {}

    /** A heading of the file, what it stands for, and the first values under it. */
    record Heading(String text, Column column, Basis basis, List<String> samples) {
        Heading(String text, Column column, Basis basis) {
            this(text, column, basis, new ArrayList<>());
        }

        void sample(String value) {
            if (samples.size() < SAMPLES && !value.isBlank()) {
                String shown = PlainText.line(value.strip(), SAMPLE_LENGTH);
                if (!samples.contains(shown)) {
                    samples.add(shown);
                }
            }
        }
    }

    private final ColumnMap map;
    private final Optional<String> idByValues;
    private final Map<String, Heading> byKey = new LinkedHashMap<>();
    private final Map<String, Heading> byXmlName = new HashMap<>();

    /** @param idByValues the heading under which hex IDs were found, in a file that names no such column */
    Columns(ColumnMap map, Optional<String> idByValues) {
        this.map = map;
        this.idByValues = idByValues.map(heading -> ColumnMap.key(name(heading)));
    }

    /** For a name in XML. */
    Heading named(String written) {
        Heading heading = byXmlName.computeIfAbsent(written, first -> remember(certain(name(written))));
        requireFew(byXmlName.size());
        return heading;
    }

    /** For a table's header, cell by cell. A heading that is repeated is numbered, as "Phone (2)". */
    List<Optional<Heading>> header(List<SheetCell> cells) {
        requireFew((int) HeaderSearch.filled(cells));
        Set<String> keys = new HashSet<>();
        List<Optional<Heading>> certain = cells.stream()
                .map(cell -> name(cell.text()))
                .map(name -> name.isEmpty() ? Optional.<Heading>empty() : Optional.of(numbered(name, keys)))
                .toList();
        Set<Field> taken = fields(certain.stream().flatMap(Optional::stream));
        List<Optional<Heading>> header = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            List<Field> meant = Headings.meant(name(cells.get(i).text()));
            header.add(certain.get(i).map(heading -> guessed(heading, meant.size() == 1 ? meant : List.of(), taken)));
        }
        assignToPeople(cells, header, taken);
        return header.stream().map(heading -> heading.map(this::remember)).toList();
    }

    /** True if a header could have this text over its hex IDs. */
    boolean namesId(String written) {
        String name = name(written);
        return map.of(name)
                .map(choice -> choice.field().equals(Optional.of(Field.HEX_ID)))
                .orElseGet(() -> Field.named(name).equals(Optional.of(Field.HEX_ID))
                        || Headings.meant(name).contains(Field.HEX_ID)
                        || idByValues.equals(Optional.of(ColumnMap.key(name))));
    }

    boolean understands(String written) {
        String name = name(written);
        return map.of(name).isPresent()
                || Field.named(name).isPresent()
                || !Headings.meant(name).isEmpty();
    }

    /** Every column so far, in the file's order. */
    List<FileColumn> found() {
        Set<Field> taken = fields(byKey.values().stream());
        List<FileColumn> found = new ArrayList<>();
        for (Heading heading : byKey.values()) {
            Optional<Field> suggestion = heading.column() instanceof Unknown unknown
                    ? Suggestions.of(unknown, heading.samples(), taken)
                    : Optional.empty();
            suggestion.ifPresent(taken::add);
            if (!(heading.column() instanceof Cause)) {
                found.add(new FileColumn(
                        heading.text(),
                        heading.basis(),
                        field(heading.column()).map(Field::id).orElse(""),
                        suggestion.map(Field::id).orElse(""),
                        isSecret(heading.column()) ? List.of() : List.copyOf(heading.samples())));
            }
        }
        return found;
    }

    /** Names the columns that were ignored, and those that were read under another name without the sender's word. */
    List<Phrase> remarks() {
        String ignored = byKey.values().stream()
                .filter(heading -> heading.column() instanceof Unknown || heading.column() instanceof Ignored)
                .map(Heading::text)
                .collect(Collectors.joining("; "));
        String guessed = byKey.values().stream()
                .filter(heading -> heading.basis() == Basis.HEADING || heading.basis() == Basis.VALUES)
                .map(heading -> heading.text() + " = "
                        + field(heading.column()).orElseThrow().id())
                .collect(Collectors.joining("; "));
        return Stream.of(Phrase.of("columns.ignored", ignored), Phrase.of("columns.readAs", guessed))
                .filter(remark -> !remark.arguments().getFirst().isEmpty())
                .toList();
    }

    static Optional<Field> field(String written) {
        return Field.named(name(written));
    }

    /** True if the column holds, or may be meant to hold, a password or a challenge. */
    static boolean isSecret(Column column) {
        Stream<Field> meant = switch (column) {
            case Known known -> Stream.of(known.field());
            case Unknown unknown -> Stream.concat(unknown.nearest().stream(), resembled(unknown.name()));
            case Ignored ignored -> Stream.concat(nearest(ignored.name()).stream(), resembled(ignored.name()));
            default -> Stream.empty();
        };
        return meant.anyMatch(field -> field.section() == Section.CREDENTIALS);
    }

    private static Stream<Field> resembled(String name) {
        return Stream.concat(Headings.meant(name).stream(), Headings.perhaps(name).stream());
    }

    /**
     * "Phone" is a number of the person whose name stands to its left. Any column between them that is not that person's
     * ends this, since it may be another person's name.
     */
    private static void assignToPeople(List<SheetCell> cells, List<Optional<Heading>> header, Set<Field> taken) {
        List<Field> own = List.of();
        for (int i = 0; i < header.size(); i++) {
            String name = name(cells.get(i).text());
            List<Field> meant = own.stream()
                    .filter(field -> Headings.isPhone(name)
                            ? field.type() == FieldType.PHONE
                            : Headings.meant(name).contains(field))
                    .toList();
            header.set(i, header.get(i).map(heading -> guessed(heading, meant, taken)));
            Optional<Field> field = header.get(i).flatMap(heading -> field(heading.column()));
            if (field.filter(PEOPLE::contains).isPresent()) {
                own = field.orElseThrow().section().fields();
            } else if (field.filter(own::contains).isEmpty()) {
                own = List.of();
            }
        }
    }

    /** A heading that is not understood yet takes the first of these fields that no other column has. */
    private static Heading guessed(Heading heading, List<Field> meant, Set<Field> taken) {
        if (heading.basis() == Basis.UNKNOWN) {
            for (Field field : meant) {
                if (taken.add(field)) {
                    return new Heading(heading.text(), new Known(field), Basis.HEADING);
                }
            }
        }
        return heading;
    }

    private Heading numbered(String name, Set<String> keys) {
        String unique = name;
        for (int number = 2; !keys.add(ColumnMap.key(unique)); number++) {
            unique = name + " (" + number + ")";
        }
        Optional<Column> repeated = unique.equals(name) || map.of(unique).isPresent() ? Optional.empty() : byName(name);
        return repeated.isPresent() ? new Heading(unique, repeated.get(), Basis.NAME) : certain(unique);
    }

    private Heading certain(String name) {
        Optional<Column> byName = byName(name);
        Optional<ColumnMap.Choice> choice = map.of(name);
        if (choice.isPresent() && !choice.get().field().equals(byName.flatMap(Columns::field))) {
            return new Heading(name, choice.get().field().map(Columns::column).orElse(new Ignored(name)), Basis.CHOSEN);
        }
        if (byName.isPresent()) {
            return new Heading(name, byName.get(), Basis.NAME);
        }
        if (choice.isPresent()) {
            return new Heading(name, new Ignored(name), Basis.CHOSEN);
        }
        return idByValues.equals(Optional.of(ColumnMap.key(name)))
                ? new Heading(name, new Known(Field.HEX_ID), Basis.VALUES)
                : new Heading(name, new Unknown(name, nearest(name)), Basis.UNKNOWN);
    }

    /** Worksheets may repeat a heading. Its samples are then shared. */
    private Heading remember(Heading heading) {
        Heading first = byKey.computeIfAbsent(ColumnMap.key(heading.text()), key -> heading);
        requireFew(byKey.size());
        return first.column().equals(heading.column()) ? first : heading;
    }

    private static void requireFew(int names) {
        if (names > MAX_NAMES) {
            throw RefusedException.invalid(Phrase.of("columns.tooMany", MAX_NAMES));
        }
    }

    /** Access writes a space in a name as _x0020_. */
    private static String name(String written) {
        return PlainText.line(OfficeText.unescape(written), 100).strip();
    }

    private static Optional<Column> byName(String name) {
        if (name.equals(Row.CAUSE_COLUMN)) {
            return Optional.of(new Cause());
        }
        return Field.named(name)
                .map(Columns::column)
                .or(() -> RegisterColumn.named(name).map(beside -> new Unsettable(beside.id())))
                .or(() -> FORMER.keySet().stream()
                        .filter(former -> former.equalsIgnoreCase(Fold.compact(name)))
                        .findFirst()
                        .map(Former::new));
    }

    private static Optional<Field> nearest(String name) {
        return Spelling.nearest(name, D004_NAMES).flatMap(Field::named);
    }

    private static Column column(Field field) {
        return field.isD004() ? new Known(field) : new Unsettable(field.id());
    }

    private static Optional<Field> field(Column column) {
        return switch (column) {
            case Known known -> Optional.of(known.field());
            case Former former -> Optional.ofNullable(FORMER.get(former.name()));
            case Unsettable unsettable -> Field.named(unsettable.name());
            default -> Optional.empty();
        };
    }

    private static Set<Field> fields(Stream<Heading> headings) {
        return headings.flatMap(heading -> field(heading.column()).stream())
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Field.class)));
    }
}
