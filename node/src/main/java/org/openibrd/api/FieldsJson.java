package org.openibrd.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.openibrd.registry.Field;

/**
 * Values by their fields' names. They are most of a record's JSON, so they are written straight from the record. Asking
 * it for each field is quicker than going through its entries.
 */
record FieldsJson(Map<Field, String> values, List<Field> shown) implements JsonSerializable {
    private static final List<SerializedString> NAMES = Arrays.stream(Field.values())
            .map(field -> new SerializedString(field.id()))
            .toList();

    @Override
    @SuppressWarnings("EnumOrdinal") // Only an index into a list that is made from the same enum.
    public void serialize(JsonGenerator json, SerializerProvider provider) throws IOException {
        json.writeStartObject();
        for (Field field : shown) {
            String value = values.get(field);
            if (value != null) {
                json.writeFieldName(NAMES.get(field.ordinal()));
                json.writeString(value);
            }
        }
        json.writeEndObject();
    }

    @Override
    public void serializeWithType(JsonGenerator json, SerializerProvider provider, TypeSerializer type)
            throws IOException {
        serialize(json, provider);
    }
}
