package org.openibrd.upload.sheet;

import java.util.List;

/**
 * One row of a table.
 *
 * @param sheet the name of its worksheet, or "" in a text file
 * @param line where it starts, from 1
 * @param ended false for a text file's last row if no line end follows it
 */
public record SheetRow(String sheet, int line, List<SheetCell> cells, boolean ended) {
    public boolean isBlank() {
        return cells.stream().allMatch(SheetCell::isBlank);
    }
}
