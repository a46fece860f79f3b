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
    private static final int SAMPLED_ROWS = 5_000;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    /** What a spreadsheet or a database prints below a table. */
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)((grand |sub)?total(s|es| général| general)?|sum|suma|somme|count|итого|всего)\\b[\\d\\h:.,]*"
                    + "(rows|records|beacons)?|\\(?\\d+ (rows?|records?)( selected| affected)?[.)]?",
            Pattern.UNICODE_CHARACTER_CLASS);

    private static final Pattern HEX_DIGITS = Pattern.compile("[\\p{XDigit} -]{15,}");

    private final Consumer<Row> each;
    private final Consumer<Phrase> notes;
    private final Columns columns;
    private final HeaderSearch search = new HeaderSearch();
    private List<Optional<Columns.Heading>> headings = List.of();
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

    TableRows(Columns columns, Consumer<Row> each, Consumer<Phrase> notes) {
        this.columns = columns;
        this.each = each;
        this.notes = notes;
    }

    /** The separator that splits some line at the start of a text into the most headings, or that sets off a hex ID. */
    char separator(String start) {
        List<String> lines = start.lines()
                .filter(line -> !line.isBlank())
                .limit(MAX_TITLE_ROWS)
                .toList();
        char best = ',';
        long most = 0;
        for (char separator : SEPARATORS) {
            for (String line : lines) {
                long names = Arrays.stream(line.split(Pattern.quote(String.valueOf(separator)), -1))
                        .limit(Columns.MAX_NAMES)
                        .filter(name -> columns.understands(name) || HeaderSearch.isHexId(name.replace('"', ' ')))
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
                search.add(row);
                tryAsHeader(row);
            }
        } else if (idColumn < row.cells().size() && namesId(row, idColumn)) {
            // Files that were joined, or printed in pages, repeat their header.
            release();
            tryAsHeader(row);
        } else if (isTotal(row)) {
            release();
            notes.accept(Phrase.of("file.totalSkipped", row.line()));
        } else if (row.sheet().isEmpty()) {
            hold(row);
        } else {
            record(row, RowBuilder.forTable());
        }
    }

    /** Ends one table, and says whether it had a header. */
    boolean endTable() {
        release();
        boolean found = !header.isEmpty();
        header = List.of();
        titleRows = 0;
        search.endTable();
        return found;
    }

    /** Where no header was found: the heading that stands above hex IDs. */
    Optional<String> headingOverIds() {
        return search.heading();
    }

    RefusedException noHeader() {
        return RefusedException.invalid(hint == null ? Phrase.of("file.noHeader") : hint);
    }

    private void tryAsHeader(SheetRow row) {
        List<SheetCell> cells = row.cells();
        OptionalInt id =
                IntStream.range(0, cells.size()).filter(i -> namesId(row, i)).findFirst();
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
        headings = columns.header(cells);
        header = headings.stream()
                .map(heading -> heading.map(Columns.Heading::column))
                .toList();
        idColumn = Math.max(0, header.indexOf(Optional.of(new Columns.Known(Field.HEX_ID))));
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
            RowBuilder record = RowBuilder.forTable();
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
        if (!text) {
            // A workbook does not store the empty cells that end a row.
            header.stream().skip(cells.size()).flatMap(Optional::stream).forEach(column -> record.add(column, ""));
        }
        if (count < SAMPLED_ROWS && (!text || cells.size() == header.size())) {
            for (int i = 0; i < Math.min(cells.size(), headings.size()); i++) {
                String value = cells.get(i).text();
                headings.get(i).ifPresent(heading -> heading.sample(value));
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

    /** A title may say "Hex ID" too, but it stands alone. */
    private boolean namesId(SheetRow row, int cell) {
        String text = row.cells().get(cell).text();
        // It is asked of every row, so what could be a hex ID is passed over first.
        return !text.isBlank()
                && !HEX_DIGITS.matcher(text).matches()
                && columns.namesId(text)
                && (HeaderSearch.filled(row.cells()) > 1 || Columns.field(text).isPresent());
    }
}
