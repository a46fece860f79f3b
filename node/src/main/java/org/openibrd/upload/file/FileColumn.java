package org.openibrd.upload.file;

import java.util.List;

/**
 * One of a file's columns, as it was read, for its sender to check.
 *
 * @param field the name of the field that it was read as, or "" if it was ignored
 * @param suggestion for a column that was not understood, the name of the field that it looks like, or ""
 * @param samples its first different values, unless they may be secrets. They are personal data
 */
public record FileColumn(String heading, Basis basis, String field, String suggestion, List<String> samples) {
    /** Why it was read as it was. */
    public enum Basis {
        /** The sender said so. */
        CHOSEN,
        /** It has a name from D.004, or from our own exports. */
        NAME,
        /** It has one of our labels, or a usual heading. */
        HEADING,
        /** It holds hex IDs. */
        VALUES,
        UNKNOWN
    }

    /** What a form first offers for it. */
    public String proposal() {
        return field.isEmpty() ? suggestion : field;
    }
}
