package org.openibrd.upload.file;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.beacon.HexId;
import org.openibrd.upload.sheet.SheetCell;

/**
 * A record under its file's own headings, so that a refused one goes back to its sender as it came. It has no password
 * or challenge.
 *
 * @param headings "" for a column that has none
 * @param values there may be fewer or more than headings
 */
public record SourceRow(List<String> headings, List<String> values) {
    /** Of a record that came from no table. */
    static final SourceRow NONE = new SourceRow(List.of(), List.of());

    /** The value of a cell. A spoilt number keeps its mark, so that it is refused again until someone corrects it. */
    static String value(Optional<Columns.Column> column, SheetCell cell) {
        if (cell.text().isEmpty() || column.filter(Columns::isSecret).isPresent()) {
            return "";
        }
        boolean spoilt = column.orElse(null) instanceof Columns.Known known
                && DamagedValues.ofCell(known.field(), cell)
                        .filter(RowProblem::isError)
                        .isPresent();
        return spoilt ? DamagedValues.MARK + cell.text() : cell.text();
    }

    /** For a row whose values may have moved into or out of a secret's column. */
    SourceRow hidingAllBut(Optional<HexId> id) {
        List<String> hidden = new ArrayList<>();
        for (String value : values) {
            boolean shown = value.isBlank() || (id.isPresent() && id.equals(HexId.parse(value)));
            hidden.add(shown ? value : Row.HIDDEN);
        }
        return new SourceRow(headings, hidden);
    }

    @Override
    public String toString() {
        return "SourceRow of " + values.size();
    }
}
