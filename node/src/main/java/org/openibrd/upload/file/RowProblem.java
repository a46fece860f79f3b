package org.openibrd.upload.file;

/** Something about a record that no single field's rule covers. An error refuses the record. */
public record RowProblem(boolean isError, String text) {
    public static RowProblem error(String text) {
        return new RowProblem(true, text);
    }

    public static RowProblem warning(String text) {
        return new RowProblem(false, text);
    }
}
