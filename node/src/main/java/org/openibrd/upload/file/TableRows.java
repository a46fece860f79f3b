package org.openibrd.upload.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.Field;
import org.openibrd.text.Phrase;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;
import org.openibrd.upload.sheet.SheetCell;
import org.openibrd.upload.sheet.SheetRow;

/** Makes records of the rows of tables. In each, the header is the first row that names the hex ID's column. */
final class TableRows {
    private static final int MAX_TITLE_ROWS = 100;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** What a spreadsheet or a database prints below a table. */
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)((grand |sub)?total(s|es| général| general)?|sum|suma|somme|count|итого|всего)\\b[\\d\\h:.,]*"
                    + "(rows|records|beacons)?|\\(?\\d+ (rows?|records?)( selected| affected)?[.)]?",
            Pattern.UNICODE_CHARACTER_CLASS);

    private final Consumer<Row> each;
    private final Consumer<Phrase> notes;
    private final Columns columns = new Columns();
    private List<Optional<Columns.Column>> header = List.of();
    private List<String> headingTexts = List.of();
    private boolean hasSecret;
    private int idColumn;
    private int titleRows;
    private int count;
    private @Nullable Phrase hint;

    /** The last row read, which the next may turn out to continue. */
    private @Nullable SheetRow held;

    private boolean heldIsJoined;

    TableRows(Consumer<Row> each, Consumer<Phrase> notes) {
        this.each = each;
        this.notes = notes;
    }

    /** The separator that splits some line at the start of a text into the most names of fields. */
    static char separator(String start) {
        List<String> lines = start.lines()
                .filter(line -> !line.isBlank())
                .limit(MAX_TITLE_ROWS)
                .toList();
        char best = ',';
        long most = 0;
        for (char separator : SEPARATORS) {
            for (String line : lines) {
                long names = Arrays.stream(line.split(Pattern.quote(String.valueOf(separator)), -1))
                        .filter(name -> Columns.field(name).isPresent())
                        .count();
                if (names > most) {
                    most = names;
                    best = separator;
                }
            }
        }
        return best;
    }

    void add(SheetRow row) {
        // Text that was copied from a chat has a fence of backquotes around it.
        if (row.isBlank()
                || (row.cells().size() == 1 && row.cells().getFirst().text().matches("```\\w*"))) {
            return;
        }
        if (header.isEmpty()) {
            if (titleRows++ < MAX_TITLE_ROWS) {
                tryAsHeader(row);
            }
        } else if (idColumn < row.cells().size() && namesId(row.cells().get(idColumn))) {
            // Files that were joined, or printed in pages, repeat their header.
            release();
            tryAsHeader(row);
        } else if (isTotal(row)) {
            release();
            notes.accept(Phrase.of("file.totalSkipped", row.line()));
        } else if (row.sheet().isEmpty()) {
            hold(row);
        } else {
            record(row, new RowBuilder());
        }
    }

    /** Ends one table, and says whether it had a header. */
    boolean endTable() {
        release();
        boolean found = !header.isEmpty();
        header = List.of();
        titleRows = 0;
        return found;
    }

    RefusedException noHeader() {
        return RefusedException.invalid(hint == null ? Phrase.of("file.noHeader") : hint);
    }

    private void tryAsHeader(SheetRow row) {
        List<SheetCell> cells = row.cells();
        OptionalInt id = IntStream.range(0, cells.size())
                .filter(i -> namesId(cells.get(i)))
                .findFirst();
        if (id.isEmpty()) {
            if (hint == null) {
                hint = cells.stream()
                        .map(cell -> PlainText.line(cell.text(), 20))
                        .filter(name -> Spelling.nearest(name, List.of(Field.HEX_ID.id()))
                                .isPresent())
                        .map(name -> Phrase.of("file.misspeltHeader", row.line(), name))
                        .findFirst()
                        .orElse(null);
            }
            return;
        }
        idColumn = id.getAsInt();
        header = cells.stream()
                .map(cell ->
                        cell.isBlank() ? Optional.<Columns.Column>empty() : Optional.of(columns.named(cell.text())))
                .toList();
        headingTexts = cells.stream()
                .map(cell -> PlainText.line(cell.text(), 100).strip())
                .toList();
        hasSecret = header.stream().flatMap(Optional::stream).anyMatch(Columns::isSecret);
    }

    private void hold(SheetRow row) {
        TextRows rows = new TextRows(header.size(), idColumn);
        if (rows.holdsOtherRecords(row)) {
            throw RefusedException.invalid(Phrase.of("file.strayQuote", row.line()));
        }
        if (held != null && rows.isContinuedBy(held, row)) {
            held = TextRows.join(held, row);
            heldIsJoined = true;
        } else {
            release();
            held = row;
        }
    }

    private void release() {
        if (held != null) {
            RowBuilder record = new RowBuilder();
            if (heldIsJoined) {
                record.refuse(Phrase.of("file.brokenRow"));
            }
            record(held, record);
        }
        held = null;
        heldIsJoined = false;
    }

    private void record(SheetRow row, RowBuilder record) {
        List<SheetCell> cells = row.cells();
        boolean text = row.sheet().isEmpty();
        if (text && cells.size() != header.size()) {
            noteMismatch(row, record);
        }
        List<String> written = new ArrayList<>(cells.size());
        for (int i = 0; i < cells.size(); i++) {
            Optional<Columns.Column> column = i < header.size() ? header.get(i) : Optional.empty();
            written.add(SourceRow.value(column, cells.get(i)));
            if (column.isPresent()) {
                record.add(column.get(), cells.get(i));
            } else if (!cells.get(i).isBlank() && (!text || i < header.size())) {
                record.warn(Phrase.of("file.unnamedColumn", i + 1));
            }
        }
        record.cameFrom(new SourceRow(headingTexts, written));
        if (!record.isEmpty()) {
            each.accept(record.build(
                    ++count, "line " + row.line() + (text ? " of the file" : " of worksheet " + row.sheet())));
        }
    }

    /** Spreadsheets may leave out empty cells at the end of a row, or add some. Anything else has moved values. */
    private void noteMismatch(SheetRow row, RowBuilder record) {
        List<SheetCell> cells = row.cells();
        if (cells.size() > header.size()) {
            if (!cells.subList(header.size(), cells.size()).stream().allMatch(SheetCell::isBlank)) {
                record.refuse(Phrase.of("file.tooManyValues", cells.size(), header.size()));
            } else {
                record.warn(Phrase.of("file.tooManyCells", cells.size(), header.size()));
            }
        } else if (header.subList(cells.size(), header.size()).stream().anyMatch(Optional::isPresent)) {
            if (!row.ended()) {
                throw RefusedException.invalid(Phrase.of("file.rowCutShort", row.line(), cells.size(), header.size()));
            }
            record.warn(Phrase.of("file.tooFewCells", cells.size(), header.size()));
        }
        if (hasSecret) {
            record.mayBeShifted();
        }
    }

    /** A label such as Total, and then nothing but numbers. */
    private boolean isTotal(SheetRow row) {
        String label = "";
        for (SheetCell cell : row.cells()) {
            if (hasLetter(cell.text())) {
                if (!label.isEmpty()) {
                    return false;
                }
                label = cell.text().strip();
            }
        }
        return label.length() >= "sum".length()
                && TOTAL.matcher(label).matches()
                && (idColumn >= row.cells().size()
                        || HexId.parse(row.cells().get(idColumn).text()).isEmpty());
    }

    private static boolean hasLetter(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isLetter(text.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private static boolean namesId(SheetCell cell) {
        // It is asked of every row, and no hex ID holds an N.
        return (cell.text().indexOf('n') >= 0 || cell.text().indexOf('N') >= 0)
                && Columns.field(cell.text()).equals(Optional.of(Field.HEX_ID));
    }
}
