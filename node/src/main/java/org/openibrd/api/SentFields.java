package org.openibrd.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.api.ProblemJson.FieldProblemJson;
import org.openibrd.http.Reply;
import org.openibrd.registry.Field;
import org.openibrd.registry.Section;
import org.openibrd.registry.Validation;
import org.openibrd.text.PlainText;
import org.openibrd.text.Spelling;

/** The fields in a POST, PUT or PATCH, and the problems in how they were written. A null is "", which clears a field. */
record SentFields(Map<Field, String> values, List<FieldProblemJson> problems) {
    private static final List<String> NAMES = Arrays.stream(Field.values())
            .filter(Field::isEntered)
            .map(Field::id)
            .toList();

    static SentFields of(JsonNode body) {
        SentFields sent = new SentFields(new EnumMap<>(Field.class), new ArrayList<>());
        JsonNode fields = body.path(RecordMember.FIELDS.jsonName());
        boolean wrapped = fields.isObject();
        if (wrapped) {
            fields.forEachEntry(sent::add);
        }
        body.forEachEntry((name, value) -> {
            if (!wrapped || !RecordMember.NAMES.contains(name)) {
                sent.add(name, value);
            }
        });
        return sent;
    }

    /** For a PUT, which clears what it leaves out. Credentials stay, since no answer shows them. */
    static SentFields replacingAll(JsonNode body) {
        SentFields sent = of(body);
        Arrays.stream(Field.values())
                .filter(field -> field.isEntered() && field != Field.HEX_ID && field.section() != Section.CREDENTIALS)
                .forEach(field -> sent.values.putIfAbsent(field, ""));
        return sent;
    }

    /** These problems and the registry's, so that one answer lists them all. */
    Reply problemReply(Validation checked) {
        return ProblemJson.problems(
                Stream.concat(problems.stream(), checked.problems().stream().map(FieldProblemJson::of))
                        .toList());
    }

    private void add(String name, JsonNode value) {
        Optional<Field> field = Field.named(name);
        if (field.isEmpty()) {
            String shown = PlainText.line(name, 60);
            addProblem(shown, "unknown-field", "No field is named " + shown + "." + Spelling.hint(name, NAMES));
        } else if (value.isContainerNode() || value.isBoolean()) {
            addProblem(field.get().id(), "not-text", field.get().id() + " must be a string, a number or null.");
        } else if (values.put(field.get(), value.isNull() ? "" : value.asText()) != null) {
            addProblem(field.get().id(), "repeated", field.get().id() + " is given twice. Give it once.");
        }
    }

    private void addProblem(String field, String rule, String message) {
        problems.add(new FieldProblemJson(field, rule, "error", message));
    }
}
