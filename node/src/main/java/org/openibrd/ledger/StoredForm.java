package org.openibrd.ledger;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The JSON in the ledger's tables. Names are sorted, so equal states give equal text. It is written by hand, since
 * that was the largest single cost of an upload.
 *
 * <pre>
 * values:  {"Phone1Num": "1", "Phone1Type": "HOME"}, or just "Ann" for one field named as its group
 * writes:  [[group, values, replaced id...], ...]
 * state:   [created, {group: [replaced id...]}, [time, site, id, {group: values}]...], or [] once erased
 * </pre>
 */
final class StoredForm {
    private static final JsonFactory JSON = new JsonFactory();
    private static final int ROOM = 1_536;

    private StoredForm() {}

    static String write(List<Write> writes) {
        StringBuilder json = new StringBuilder(ROOM).append('[');
        for (Write write : writes) {
            quote(next(json).append('['), write.group());
            writeValues(json.append(','), write.group(), write.values());
            writeIdsAndEnd(json, write.replaces());
        }
        return json.append(']').toString();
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
        StringBuilder json =
                new StringBuilder(ROOM).append('[').append(state.created()).append(",{");
        SortedMap<Timestamp, StringBuilder> byTimestamp = new TreeMap<>();
        for (String name : sorted(state.groups().keySet())) {
            Group group = state.group(name);
            if (!group.replaced().isEmpty()) {
                writeIdsAndEnd(quote(next(json), name).append(":["), group.replaced());
            }
            for (Version version : group.versions()) {
                StringBuilder groups = byTimestamp.computeIfAbsent(
                        version.timestamp(), timestamp -> new StringBuilder(ROOM).append('{'));
                writeValues(quote(next(groups), name).append(':'), name, version.values());
            }
        }
        json.append('}');
        byTimestamp.forEach((timestamp, groups) -> {
            quote(json.append(",[").append(timestamp.time()).append(','), timestamp.site());
            json.append(',').append(timestamp.id()).append(',').append(groups).append("}]");
        });
        return json.append(']').toString();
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

    /** Timestamps are stored least first, so each version read goes in front of those before it. */
    private static void readVersions(JsonParser json, Map<String, Group> groups) throws IOException {
        Timestamp timestamp = new Timestamp(json.nextLongValue(0), json.nextTextValue(), json.nextLongValue(0));
        json.nextToken();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            Version version = new Version(timestamp, readValues(json, name));
            Group group = groups.getOrDefault(name, Group.EMPTY);
            List<Version> versions = group.versions().isEmpty()
                    ? List.of(version)
                    : Stream.concat(Stream.of(version), group.versions().stream())
                            .toList();
            groups.put(name, new Group(versions, group.replaced()));
        }
        json.nextToken();
    }

    private static void writeValues(StringBuilder json, String group, Map<String, String> values) {
        String only = values.size() == 1 ? values.get(group) : null;
        if (only != null) {
            quote(json, only);
            return;
        }
        json.append('{');
        for (String name : sorted(values.keySet())) {
            quote(quote(next(json), name).append(':'), requireNonNull(values.get(name)));
        }
        json.append('}');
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

    private static void writeIdsAndEnd(StringBuilder json, List<Long> ids) {
        for (long id : ids) {
            next(json).append(id);
        }
        json.append(']');
    }

    /** Puts a comma, unless an array or an object has just been opened. */
    private static StringBuilder next(StringBuilder json) {
        char last = json.charAt(json.length() - 1);
        return last == '[' || last == '{' ? json : json.append(',');
    }

    private static StringBuilder quote(StringBuilder json, String text) {
        json.append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == '"' || c == '\\') {
                return json.append(JsonStringEncoder.getInstance().quoteAsString(text))
                        .append('"');
            }
        }
        return json.append(text).append('"');
    }

    private static String[] sorted(Set<String> names) {
        String[] sorted = names.toArray(new String[0]);
        Arrays.sort(sorted);
        return sorted;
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
