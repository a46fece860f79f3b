package org.openibrd.upload;

import java.util.List;
import java.util.Map;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.RowProblem;

/**
 * What became of one row, or in a dry run what would.
 *
 * @param erased the stored values that the row leaves out
 */
public record Outcome(
        Row row,
        Target target,
        Fate fate,
        List<FieldProblem> problems,
        List<RowProblem> rowProblems,
        Map<Field, String> erased) {
    public enum Target {
        NEW,
        EXISTING,
        /** The ID is wrong or is not the sender's to ask about, so it was not looked up. */
        UNKNOWN
    }

    public enum Fate {
        CREATED,
        CHANGED,
        UNCHANGED,
        FAILED
    }
}
