package org.openibrd.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Route;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Section;
import org.openibrd.text.Json;
import org.openibrd.text.Language;

/** The API's description of itself. The routes are written in {@code openapi.json}; the fields come from the catalogue. */
public final class OpenApi {
    private OpenApi() {}

    public static List<Route> routes() {
        return List.of(Route.get("/api/v1/openapi.json", Permission.PUBLIC, request -> Reply.json(document())));
    }

    private static ObjectNode document() throws IOException {
        ObjectNode document;
        try (InputStream written = requireNonNull(OpenApi.class.getResourceAsStream("openapi.json"))) {
            document = Json.MAPPER.readValue(written, ObjectNode.class);
        }
        ObjectNode entered = document.withObject("/components/schemas/Fields/properties");
        ObjectNode filters = document.withObject("/components/parameters/filters/schema/properties");
        for (Field field : Field.values()) {
            if (field.isEntered()) {
                describe(entered.putObject(field.id()), field);
            }
            if (field.section() != Section.CREDENTIALS) {
                filters.putObject(field.id()).put("type", "string");
            }
        }
        return document;
    }

    private static void describe(ObjectNode schema, Field field) {
        schema.put("description", field.label(Language.EN))
                .putArray("type")
                .add("string")
                .add("null");
        if (field.section() == Section.CREDENTIALS) {
            schema.put("writeOnly", true);
        }
        if (!field.type().codes().isEmpty()) {
            ArrayNode codes = schema.putArray("enum");
            field.type().codes().forEach(codes::add);
            codes.addNull();
        } else if (field.type() == FieldType.LENGTH) {
            schema.putArray("examples").add("12.5 m").add("38 ft").add("12");
        } else if (field.type() != FieldType.NUMBER) {
            schema.put("maxLength", field.limit());
        }
    }
}
