package org.openibrd.upload.file;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.openibrd.beacon.HexId;
import org.openibrd.upload.sheet.SheetCell;
import org.openibrd.upload.sheet.SheetRow;

/**
 * Tells where the rows of a text file are not its records: a line break without quotation marks cuts one record in two,
 * and a stray quotation mark runs several into one.
 *
 * @param width how many cells the header has
 */
record TextRows(int width, int idColumn) {
    private static final Pattern SEPARATOR = Pattern.compile("[,;\\t|]");
    private static final Pattern ID_CELL =
            Pattern.compile("(?m)(^|[,;\\t|])[ '\"]*(\\p{XDigit}[ -]?){15,23}[ \"]*($|[,;\\t|])");

    /** True if the two are parts of one record, whose last and first cells are the halves of one value. */
    boolean isContinuedBy(SheetRow first, SheetRow next) {
        int broken = first.cells().size() - 1;
        return broken != idColumn
                && broken + next.cells().size() <= width
                && !(hasId(first) && hasId(next))
                && !(broken == width - 1 && first.cells().getLast().isBlank());
    }

    static SheetRow join(SheetRow first, SheetRow next) {
        List<SheetCell> cells = new ArrayList<>(first.cells());
        cells.add(SheetCell.of(
                cells.removeLast().text() + "\n" + next.cells().getFirst().text()));
        cells.addAll(next.cells().subList(1, next.cells().size()));
        return new SheetRow(first.sheet(), first.line(), cells, next.ended());
    }

    /** True if one cell holds a line break, a row's worth of separators, and a hex ID between them. */
    boolean holdsOtherRecords(SheetRow row) {
        for (SheetCell cell : row.cells()) {
            String text = cell.text();
            if ((text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0)
                    && SEPARATOR.matcher(text).results().count()
                            >= width - row.cells().size() + (width + 1) / 2
                    && ID_CELL.matcher(text).find()) {
                return true;
            }
        }
        return false;
    }

    private boolean hasId(SheetRow row) {
        return idColumn < row.cells().size()
                && HexId.parse(row.cells().get(idColumn).text().strip()).isPresent();
    }
}
