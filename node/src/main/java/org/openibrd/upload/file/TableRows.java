package org.openibrd.upload.file;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openibrd.registry.Field;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;
import org.openibrd.upload.sheet.SheetCell;
import org.openibrd.upload.sheet.SheetRow;

/** Makes records of the rows of tables. In each, the header is the first row that names the hex ID's column. */
final class TableRows {
    private static final int MAX_TITLE_ROWS = 100;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private final Consumer<Row> each;
    private final Columns columns = new Columns();
    private List<Optional<Columns.Column>> header = List.of();
    private boolean hasSecret;
    private int idColumn;
    private int titleRows;
    private int count;
    private String hint = "";

    TableRows(Consumer<Row> each) {
        this.each = each;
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
        if (row.isBlank()) {
            return;
        }
        if (header.isEmpty()) {
            if (titleRows++ < MAX_TITLE_ROWS) {
                tryAsHeader(row);
            }
        } else if (idColumn < row.cells().size() && namesId(row.cells().get(idColumn))) {
            // Files that were joined, or printed in pages, repeat their header.
            tryAsHeader(row);
        } else {
            record(row);
        }
    }

    /** Ends one table, and says whether it had a header. */
    boolean endTable() {
        boolean found = !header.isEmpty();
        header = List.of();
        titleRows = 0;
        return found;
    }

    RefusedException noHeader() {
        return RefusedException.invalid("The file has no header row with the column BcnId15." + hint
                + " Name the columns as the template does, or send D.004's XML.");
    }

    private void tryAsHeader(SheetRow row) {
        List<SheetCell> cells = row.cells();
        OptionalInt id = IntStream.range(0, cells.size())
                .filter(i -> namesId(cells.get(i)))
                .findFirst();
        if (id.isEmpty()) {
            if (hint.isEmpty()) {
                hint = cells.stream()
                        .map(cell -> PlainText.line(cell.text(), 20))
                        .filter(name -> Spelling.nearest(name, List.of(Field.HEX_ID.id()))
                                .isPresent())
                        .map(name -> " Line " + row.line() + " has " + name + ". Did you mean BcnId15?")
                        .findFirst()
                        .orElse("");
            }
            return;
        }
        idColumn = id.getAsInt();
        header = cells.stream()
                .map(cell ->
                        cell.isBlank() ? Optional.<Columns.Column>empty() : Optional.of(columns.named(cell.text())))
                .toList();
        hasSecret = header.stream().flatMap(Optional::stream).anyMatch(Columns::isSecret);
    }

    private void record(SheetRow row) {
        List<SheetCell> cells = row.cells();
        RowBuilder record = new RowBuilder();
        boolean text = row.sheet().isEmpty();
        if (text && cells.size() != header.size()) {
            noteMismatch(row, record);
        }
        for (int i = 0; i < cells.size(); i++) {
            Optional<Columns.Column> column = i < header.size() ? header.get(i) : Optional.empty();
            if (column.isPresent()) {
                record.add(column.get(), cells.get(i));
            } else if (!cells.get(i).isBlank() && (!text || i < header.size())) {
                record.warn("Column " + (i + 1) + " has no name, and was ignored.");
            }
        }
        if (!record.isEmpty()) {
            each.accept(record.build(
                    ++count, "line " + row.line() + (text ? " of the file" : " of worksheet " + row.sheet())));
        }
    }

    /** Spreadsheets may leave out empty cells at the end of a row, or add some. Anything else has moved values. */
    private void noteMismatch(SheetRow row, RowBuilder record) {
        List<SheetCell> cells = row.cells();
        String counts = cells.size() + " cells where the header has " + header.size();
        if (cells.size() > header.size()) {
            if (!cells.subList(header.size(), cells.size()).stream().allMatch(SheetCell::isBlank)) {
                record.refuse("The row has " + counts + ". Put a value that holds the separator in quotation marks.");
            } else {
                record.warn("The row has " + counts + ". Check that its values are in the right columns.");
            }
        } else if (header.subList(cells.size(), header.size()).stream().anyMatch(Optional::isPresent)) {
            if (!row.ended()) {
                throw RefusedException.invalid(
                        "The file is refused at line " + row.line() + ". It is cut short: that line has " + counts
                                + ", and no line end. Export or copy it again, in full.");
            }
            record.warn("The row has " + counts + ". The rest were read as empty.");
        }
        if (hasSecret) {
            record.mayBeShifted();
        }
    }

    private static boolean namesId(SheetCell cell) {
        // It is asked of every row, and no hex ID holds an N.
        return (cell.text().indexOf('n') >= 0 || cell.text().indexOf('N') >= 0)
                && Columns.field(cell.text()).equals(Optional.of(Field.HEX_ID));
    }
}
