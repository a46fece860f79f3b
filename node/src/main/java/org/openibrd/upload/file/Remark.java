package org.openibrd.upload.file;

/** Something about a record that no single field's rule covers. An error refuses the record. */
public record Remark(boolean isError, String text) {
    public static Remark error(String text) {
        return new Remark(true, text);
    }

    public static Remark warning(String text) {
        return new Remark(false, text);
    }
}
