package org.openibrd.upload.file;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.openibrd.beacon.HexId;
import org.openibrd.text.Fold;
import org.openibrd.upload.sheet.SheetCell;
import org.openibrd.upload.sheet.SheetRow;

/** Finds the hex ID's heading in a table whose headings say nothing to us: it stands above the first hex ID. */
final class HeaderSearch {
    /** A row with such a number is a record, whose values must not be shown as headings. */
    private static final int DIGITS_OF_A_VALUE = 7;

    private List<SheetCell> widest = List.of();
    private Optional<String> heading = Optional.empty();
    private boolean inRecords;

    void add(SheetRow row) {
        if (inRecords || heading.isPresent()) {
            return;
        }
        List<SheetCell> cells = row.cells();
        int[] ids = IntStream.range(0, cells.size())
                .filter(i -> isHexId(cells.get(i).text()))
                .toArray();
        inRecords = ids.length > 0;
        // Of two columns of hex IDs, one may be the beacon that was replaced.
        if (ids.length == 1 && ids[0] < widest.size() && filled(widest) > 1) {
            heading = Optional.of(widest.get(ids[0]).text()).filter(text -> !text.isBlank());
        } else if (filled(cells) >= filled(widest)
                && cells.stream().allMatch(cell -> Fold.digits(cell.text()).length() < DIGITS_OF_A_VALUE)) {
            widest = cells;
        }
    }

    void endTable() {
        widest = List.of();
        inRecords = false;
    }

    Optional<String> heading() {
        return heading;
    }

    /** A long phone number or an IMEI has fifteen digits too, but no letter. */
    static boolean isHexId(String text) {
        return HexId.parse(text.strip()).isPresent() && text.chars().anyMatch(Character::isLetter);
    }

    static long filled(List<SheetCell> cells) {
        return cells.stream().filter(cell -> !cell.isBlank()).count();
    }
}
