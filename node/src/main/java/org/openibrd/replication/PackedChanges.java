package org.openibrd.replication;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Timestamp;
import org.openibrd.ledger.Write;
import org.openibrd.text.RefusedException;

/**
 * Changes as gzipped JSON, which costs a small part of what XML does. docs/sync.md gives the form. It carries whatever
 * XML can, so it is still the ledger that judges each change, and a bad one holds up no other.
 */
public final class PackedChanges {
    /** For all parts of a message together: the most bytes once inflated, and the greatest sum of {@link Change#size}. */
    static final int LARGEST = 32 << 20;

    private static final int BUFFER = 16_384;

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxDocumentLength(LARGEST)
                    .maxNameLength(LARGEST)
                    .maxStringLength(LARGEST)
                    .build())
            .build();

    private PackedChanges() {}

    public static byte[] pack(List<Change> changes) {
        ByteArrayOutputStream part = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(new FastGzip(part))) {
            json.writeStartArray();
            for (Change change : changes) {
                write(json, change);
            }
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return part.toByteArray();
    }

    /** Throws a {@link RefusedException} if a part is malformed, or as soon as the parts prove too large. */
    public static List<Change> unpack(List<byte[]> parts) {
        Reader reader = new Reader();
        try {
            for (byte[] part : parts) {
                reader.read(part);
            }
        } catch (StreamConstraintsException e) {
            throw RefusedException.invalid("The packed changes are too large. Send fewer in one message.");
        } catch (IOException e) {
            // The parser's own message would quote the text, which is personal data.
            throw RefusedException.invalid("The packed changes are damaged, or not in the form that sync.md gives.");
        }
        return reader.changes;
    }

    private static void write(JsonGenerator json, Change change) throws IOException {
        json.writeStartArray();
        json.writeString(change.origin());
        json.writeNumber(change.number());
        json.writeNumber(change.previous());
        json.writeNumber(change.timestamp().time());
        json.writeString(change.timestamp().site());
        json.writeNumber(change.id());
        json.writeString(change.object().type());
        json.writeString(change.object().key());
        json.writeNumber(change.at().toEpochMilli());
        json.writeString(change.author().who());
        json.writeString(change.author().address());
        json.writeString(change.action());
        for (Write write : change.writes()) {
            write(json, write);
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, Write write) throws IOException {
        json.writeStartArray();
        json.writeString(write.group());
        String only = write.values().size() == 1 ? write.values().get(write.group()) : null;
        if (only != null) {
            json.writeString(only);
        } else {
            json.writeStartObject();
            for (Map.Entry<String, String> field : write.values().entrySet()) {
                json.writeStringField(field.getKey(), field.getValue());
            }
            json.writeEndObject();
        }
        for (long id : write.replaces()) {
            json.writeNumber(id);
        }
        json.writeEndArray();
    }

    /** The master's CPU is scarcer than the few bytes that the usual level would save. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, BUFFER);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }

    /** Adds up sizes as it reads, since a few bytes of JSON can become many times as many in the heap. */
    private static final class Reader {
        private final List<Change> changes = new ArrayList<>();
        private long inflated;
        private long size;

        void read(byte[] part) throws IOException {
            try (JsonParser json = JSON.createParser(new GZIPInputStream(new ByteArrayInputStream(part), BUFFER))) {
                expect(json.nextToken() == JsonToken.START_ARRAY);
                while (json.nextToken() == JsonToken.START_ARRAY) {
                    changes.add(change(json));
                }
                // Reading to the very end also checks gzip's CRC.
                expect(json.hasToken(JsonToken.END_ARRAY) && json.nextToken() == null);
                inflated += json.currentLocation().getByteOffset();
                requireRoom(inflated);
            }
        }

        private Change change(JsonParser json) throws IOException {
            String origin = text(json);
            long number = number(json);
            long previous = number(json);
            Timestamp timestamp = new Timestamp(number(json), text(json), number(json));
            Ref object = new Ref(text(json), text(json));
            Instant at = Instant.ofEpochMilli(number(json));
            Author author = new Author(text(json), text(json));
            String action = text(json);
            count(300 + object.key().length() + author.who().length());
            List<Write> writes = new ArrayList<>();
            while (json.nextToken() == JsonToken.START_ARRAY) {
                writes.add(write(json));
            }
            expect(json.hasToken(JsonToken.END_ARRAY));
            return new Change(origin, number, previous, timestamp, object, at, author, action, writes);
        }

        private Write write(JsonParser json) throws IOException {
            String group = text(json);
            count(25 + group.length());
            Map<String, String> values = values(json, group);
            List<Long> replaces = new ArrayList<>();
            while (json.nextToken() == JsonToken.VALUE_NUMBER_INT) {
                count(40);
                replaces.add(json.getLongValue());
            }
            expect(json.hasToken(JsonToken.END_ARRAY));
            return new Write(group, replaces, values);
        }

        private Map<String, String> values(JsonParser json, String group) throws IOException {
            if (json.nextToken() == JsonToken.VALUE_STRING) {
                count(25 + group.length() + json.getTextLength());
                return Map.of(group, json.getText());
            }
            expect(json.hasToken(JsonToken.START_OBJECT));
            Map<String, String> values = new HashMap<>();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                String value = text(json);
                count(25 + name.length() + value.length());
                values.put(name, value);
            }
            return values;
        }

        private void count(int more) throws IOException {
            size += more;
            requireRoom(size);
        }

        private static String text(JsonParser json) throws IOException {
            expect(json.nextToken() == JsonToken.VALUE_STRING);
            return json.getText();
        }

        private static long number(JsonParser json) throws IOException {
            expect(json.nextToken() == JsonToken.VALUE_NUMBER_INT);
            return json.getLongValue();
        }

        private static void requireRoom(long used) throws IOException {
            if (used > LARGEST) {
                throw new StreamConstraintsException("Too large");
            }
        }

        private static void expect(boolean found) throws IOException {
            if (!found) {
                throw new IOException("Another token was expected");
            }
        }
    }
}
