package org.openibrd.upload.sheet;

import java.util.List;

/**
 * How a workbook helps someone who fills in a column.
 *
 * @param prompt shown beside the selected cell
 * @param choices for a drop-down, or none
 * @param closed true if only the choices may be typed
 */
public record InputRule(String prompt, List<String> choices, boolean closed) {
    /** The hidden worksheet that holds the choices. */
    public static final String LISTS = "OpenIBRD_lists";

    /** Excel's own limit. */
    private static final int LONGEST_PROMPT = 255;

    /** For all the rows below the header. The choices are in the same column of {@link #LISTS}. */
    String xml(String column, int lastRow) {
        String shown = prompt.substring(0, Math.min(prompt.length(), LONGEST_PROMPT));
        String start = "<dataValidation allowBlank=\"1\" showInputMessage=\"1\" prompt=\""
                + XlsxWriter.escape(shown).replace("\"", "&quot;") + "\" sqref=\"" + column + "2:" + column + lastRow
                + "\"";
        return choices.isEmpty()
                ? start + "/>"
                : start + " type=\"list\" showErrorMessage=\"" + (closed ? 1 : 0) + "\"><formula1>" + LISTS + "!$"
                        + column + "$1:$" + column + "$" + choices.size() + "</formula1></dataValidation>";
    }
}
