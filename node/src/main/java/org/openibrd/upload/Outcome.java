package org.openibrd.upload;

import java.util.List;
import java.util.Set;
import org.openibrd.registry.Fault;
import org.openibrd.registry.Field;

/**
 * What became of one row, or in a dry run what would.
 *
 * @param erased the fields that had a stored value, and that the row leaves out
 */
public record Outcome(Row row, Target target, Fate fate, List<Fault> faults, List<Remark> remarks, Set<Field> erased) {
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
