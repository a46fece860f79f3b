package org.openibrd.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openibrd.http.HttpStatusException;
import org.openibrd.text.PlainText;
import org.openibrd.text.Spelling;

/** Reads a JSON object of plain values. A misspelt name is refused, since its value would be lost. */
final class SentValues {
    private SentValues() {}

    /** The ignored names are those of an answer, so that what was read can be sent back. A null is "". */
    static Map<String, String> of(JsonNode object, List<String> names, List<String> ignored) {
        Map<String, String> values = new LinkedHashMap<>();
        object.forEachEntry((name, value) -> {
            if (ignored.contains(name)) {
                return;
            }
            if (!names.contains(name)) {
                throw new HttpStatusException(
                        422, "Nothing here is named " + PlainText.line(name, 60) + "." + Spelling.hint(name, names));
            }
            if (value.isContainerNode() || value.isBoolean()) {
                throw new HttpStatusException(422, name + " must be a string, a number or null.");
            }
            values.put(name, value.isNull() ? "" : value.asText());
        });
        return values;
    }
}
