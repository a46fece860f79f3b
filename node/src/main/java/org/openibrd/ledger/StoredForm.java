package org.openibrd.ledger;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The JSON in the ledger's tables. Names are sorted, so equal states give equal text.
 *
 * <pre>
 * values:  {"Phone1Num": "1", "Phone1Type": "HOME"}, or just "Ann" for one field named as its group
 * writes:  [[group, values, replaced id...], ...]
 * state:   [created, {group: [replaced id...]}, [time, site, id, {group: values}]...], or [] once erased
 * </pre>
 */
final class StoredForm {
    private static final JsonFactory JSON = new JsonFactory();

    private StoredForm() {}

    static String write(List<Write> writes) {
        StringWriter text = new StringWriter(1024);
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartArray();
            for (Write write : writes) {
                json.writeStartArray();
                json.writeString(write.group());
                writeValues(json, write.group(), write.values());
                writeIdsAndEnd(json, write.replaces());
            }
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static List<Write> readWrites(String text) {
        try (JsonParser json = JSON.createParser(text)) {
            List<Write> writes = new ArrayList<>();
            json.nextToken();
            while (json.nextToken() == JsonToken.START_ARRAY) {
                String group = json.nextTextValue();
                Map<String, String> values = readValues(json, group);
                writes.add(new Write(group, readIds(json), values));
            }
            return writes;
        } catch (IOException e) {
            throw damaged("A stored change");
        }
    }

    static String write(State state) {
        if (state.erased()) {
            return "[]";
        }
        StringWriter text = new StringWriter(1024);
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartArray();
            json.writeNumber(state.created());
            SortedMap<Stamp, Map<String, Version>> byStamp = new TreeMap<>();
            json.writeStartObject();
            for (Map.Entry<String, Group> group : new TreeMap<>(state.groups()).entrySet()) {
                if (!group.getValue().replaced().isEmpty()) {
                    json.writeArrayFieldStart(group.getKey());
                    writeIdsAndEnd(json, group.getValue().replaced());
                }
                for (Version version : group.getValue().versions()) {
                    byStamp.computeIfAbsent(version.stamp(), stamp -> new LinkedHashMap<>())
                            .put(group.getKey(), version);
                }
            }
            json.writeEndObject();
            for (Map.Entry<Stamp, Map<String, Version>> versions : byStamp.entrySet()) {
                writeVersions(json, versions.getKey(), versions.getValue());
            }
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    static State readState(Ref ref, String text) {
        try (JsonParser json = JSON.createParser(text)) {
            json.nextToken();
            if (json.nextToken() == JsonToken.END_ARRAY) {
                return State.erased(ref);
            }
            long created = json.getLongValue();
            Map<String, Group> groups = new HashMap<>(64);
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                groups.put(name, new Group(List.of(), readIds(json)));
            }
            while (json.nextToken() == JsonToken.START_ARRAY) {
                readVersions(json, groups);
            }
            return new State(ref, created, false, Collections.unmodifiableMap(groups));
        } catch (IOException e) {
            throw damaged("The stored " + ref.type() + " " + ref.key());
        }
    }

    private static void writeVersions(JsonGenerator json, Stamp stamp, Map<String, Version> byGroup)
            throws IOException {
        json.writeStartArray();
        json.writeNumber(stamp.time());
        json.writeString(stamp.site());
        json.writeNumber(stamp.id());
        json.writeStartObject();
        for (Map.Entry<String, Version> group : byGroup.entrySet()) {
            json.writeFieldName(group.getKey());
            writeValues(json, group.getKey(), group.getValue().values());
        }
        json.writeEndObject();
        json.writeEndArray();
    }

    /** Stamps are stored least first, so each version read goes in front of those before it. */
    private static void readVersions(JsonParser json, Map<String, Group> groups) throws IOException {
        Stamp stamp = new Stamp(json.nextLongValue(0), json.nextTextValue(), json.nextLongValue(0));
        json.nextToken();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            Version version = new Version(stamp, readValues(json, name));
            Group group = groups.getOrDefault(name, Group.EMPTY);
            List<Version> versions = group.versions().isEmpty()
                    ? List.of(version)
                    : Stream.concat(Stream.of(version), group.versions().stream())
                            .toList();
            groups.put(name, new Group(versions, group.replaced()));
        }
        json.nextToken();
    }

    private static void writeValues(JsonGenerator json, String group, Map<String, String> values) throws IOException {
        if (values.size() == 1 && values.containsKey(group)) {
            json.writeString(values.get(group));
            return;
        }
        json.writeStartObject();
        for (Map.Entry<String, String> value : new TreeMap<>(values).entrySet()) {
            json.writeStringField(value.getKey(), value.getValue());
        }
        json.writeEndObject();
    }

    private static Map<String, String> readValues(JsonParser json, String group) throws IOException {
        if (json.nextToken() == JsonToken.VALUE_STRING) {
            return Map.of(group, json.getText());
        }
        Map<String, String> values = new HashMap<>();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            values.put(name, json.nextTextValue());
        }
        return Map.copyOf(values);
    }

    private static void writeIdsAndEnd(JsonGenerator json, List<Long> ids) throws IOException {
        for (long id : ids) {
            json.writeNumber(id);
        }
        json.writeEndArray();
    }

    private static List<Long> readIds(JsonParser json) throws IOException {
        List<Long> ids = new ArrayList<>();
        while (json.nextToken() == JsonToken.VALUE_NUMBER_INT) {
            ids.add(json.getLongValue());
        }
        return List.copyOf(ids);
    }

    // The parser's own message would quote the text, which is personal data.
    private static IllegalStateException damaged(String what) {
        return new IllegalStateException(what + " is damaged");
    }
}
