package org.openibrd.upload.file;

import org.openibrd.text.Language;
import org.openibrd.text.Phrase;

/** Something about a record that no single field's rule covers. An error refuses the record. */
public record RowProblem(boolean isError, Phrase reason) {
    public static RowProblem error(Phrase reason) {
        return new RowProblem(true, reason);
    }

    public static RowProblem warning(Phrase reason) {
        return new RowProblem(false, reason);
    }

    /** As D.004's report gives it, in English. */
    public String text() {
        return reason.in(Language.EN);
    }
}
