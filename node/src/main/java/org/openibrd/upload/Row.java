package org.openibrd.upload;

import java.util.List;
import java.util.Map;
import org.openibrd.registry.Field;

/**
 * One record of a file, whatever the file's format.
 *
 * @param number its place among the records, from 1
 * @param line where it starts in the file
 * @param values the D.004 fields, as they were typed
 * @param others what it held under any other name
 * @param remarks what was wrong or doubtful in the way it was written
 */
public record Row(int number, int line, Map<Field, String> values, Map<String, String> others, List<Remark> remarks) {
    /** The value as it was typed, or "". */
    public String get(Field field) {
        return values.getOrDefault(field, "");
    }

    @Override
    public String toString() {
        return "Row " + number;
    }
}
