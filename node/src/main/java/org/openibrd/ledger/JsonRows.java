package org.openibrd.ledger;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the rows of release 1.0.0, which stored the JSON of the {@link Digests}. {@link Compaction} rewrites them. */
final class JsonRows {
    private static final JsonFactory JSON = new JsonFactory();

    private JsonRows() {}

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
            throw StoredForm.damagedChange();
        }
    }

    static Stored readObject(long id, Ref ref, String text) {
        try (JsonParser json = JSON.createParser(text)) {
            json.nextToken();
            if (json.nextToken() == JsonToken.END_ARRAY) {
                return new Stored(id, State.erased(ref));
            }
            long created = json.getLongValue();
            Map<String, Group> groups = new HashMap<>(64);
            List<Replaced> replaced = new ArrayList<>();
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                groups.put(name, Group.OVERWRITTEN);
                for (long changeId : readIds(json)) {
                    replaced.add(new Replaced(name, changeId));
                }
            }
            while (json.nextToken() == JsonToken.START_ARRAY) {
                readVersions(json, groups);
            }
            return new Stored(id, new State(ref, created, false, Collections.unmodifiableMap(groups)), replaced);
        } catch (IOException e) {
            throw DamagedRowException.ofObject(ref);
        }
    }

    private static void readVersions(JsonParser json, Map<String, Group> groups) throws IOException {
        Timestamp timestamp = new Timestamp(json.nextLongValue(0), json.nextTextValue(), json.nextLongValue(0));
        json.nextToken();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            Version version = new Version(timestamp, readValues(json, name));
            groups.put(name, groups.getOrDefault(name, Group.EMPTY).withLatest(version));
        }
        json.nextToken();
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

    private static List<Long> readIds(JsonParser json) throws IOException {
        List<Long> ids = new ArrayList<>();
        while (json.nextToken() == JsonToken.VALUE_NUMBER_INT) {
            ids.add(json.getLongValue());
        }
        return List.copyOf(ids);
    }
}
