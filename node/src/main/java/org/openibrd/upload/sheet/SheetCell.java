package org.openibrd.upload.sheet;

/** One cell, as text, and what the file stored it as. */
public record SheetCell(String text, Kind kind) {
    /** Readers cut longer text to this, to bound their memory. */
    public static final int MAX_TEXT = 2_000;

    static final SheetCell EMPTY = of("");

    public enum Kind {
        TEXT,
        /** The text is the number in plain digits. */
        NUMBER,
        /** A number too long for a spreadsheet to keep, or one that it made from something like 4408E8. */
        ROUNDED,
        /** A number with all its digits in a pattern, such as (202) 555-0100. The text is what the cell shows. */
        PATTERNED,
        /** A number that is shown as something else, such as a date, a time or a percentage. */
        DISGUISED,
        /** A formula whose result was not saved. */
        FORMULA
    }

    public static SheetCell of(String text) {
        return new SheetCell(text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) : text, Kind.TEXT);
    }

    public boolean isBlank() {
        return kind == Kind.TEXT && text.isBlank();
    }
}
