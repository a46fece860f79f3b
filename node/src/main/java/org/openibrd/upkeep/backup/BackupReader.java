package org.openibrd.upkeep.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.openibrd.config.Settings;
import org.openibrd.db.TableLayout;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;

/** Reads a backup as a stream: its label, then {@link #files}, then {@link #tables}, which also checks the end. */
final class BackupReader implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    private static final String START = "{\"format\":\"" + BackupLabel.FORMAT + "\"";

    /** A line is one row, and a tree of millions of empty values would fill the memory. */
    private static final ObjectReader LINE = Json.MAPPER
            .reader()
            .with(Json.MAPPER
                    .getFactory()
                    .rebuild()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(10_000)
                            .build())
                    .build());

    /** The home's files are held in memory together. */
    private static final long MAX_FILE_BYTES = 64L << 20;

    private static final int MAX_FILES = 100_000;

    private final InputStream bytes;
    private final BufferedReader text;
    private final BackupLabel label;
    private JsonNode line = MissingNode.getInstance();
    private long lines;

    private BackupReader(InputStream bytes) throws IOException {
        this.bytes = bytes;
        text = new BufferedReader(
                new InputStreamReader(new BoundedLines(new GZIPInputStream(bytes, BUFFER)), UTF_8), BUFFER);
        advance();
        if (line.path("version").asInt() > BackupLabel.VERSION) {
            throw RefusedException.unavailable(
                    "This backup is in the format of a later version of OpenIBRD. Restore it with that.");
        }
        label = label(advance());
    }

    static BackupReader open(Path file, String passphrase) throws IOException {
        if (!isBackup(file)) {
            throw RefusedException.invalid(
                    file + " is not an OpenIBRD backup, or its start is damaged. 'ibrd backup FILE' makes one.");
        }
        BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file), BUFFER);
        try {
            if (BackupEncryption.isOn(in) && passphrase.isEmpty()) {
                throw RefusedException.unavailable(
                        "This backup is encrypted. Give its passphrase with --passphrase-file, or in "
                                + Settings.BACKUP_PASSPHRASE.environmentName() + ".");
            }
            return new BackupReader(BackupEncryption.isOn(in) ? BackupEncryption.reading(in, passphrase) : in);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Reads the whole file, and refuses it if any of it is wrong. */
    static BackupLabel verify(Path file, String passphrase) throws IOException {
        try (BackupReader reader = open(file, passphrase)) {
            reader.files();
            reader.tables((table, rows) -> rows.forEachRemaining(row -> {}));
            return reader.label;
        }
    }

    /** Judges by the first bytes only. */
    static boolean isBackup(Path file) throws IOException {
        try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            return BackupEncryption.isOn(in)
                    || new String(new GZIPInputStream(in).readNBytes(START.length()), UTF_8).equals(START);
        } catch (ZipException | EOFException notGzip) {
            return false;
        }
    }

    static RefusedException damaged() {
        return RefusedException.invalid(
                "The backup is cut short or has been altered, so none of it can be used. Use another.");
    }

    /** The files before the archived logs. */
    Map<String, byte[]> files() throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        long size = 0;
        while (nextFile().filter(name -> !name.startsWith(ArchivedLogs.PREFIX)).isPresent()) {
            String name = line.path("file").asText();
            if (name.isEmpty() || name.indexOf('\0') >= 0) {
                throw damaged();
            }
            byte[] content = binary(advance());
            files.put(name, content);
            size += name.length() + content.length;
            if (size > MAX_FILE_BYTES || files.size() > MAX_FILES) {
                throw RefusedException.invalid("The backup holds more than 64 MB of keys and templates, or more than"
                        + " 100,000 files. Take other files out of those folders of the home, and back up again.");
            }
        }
        return files;
    }

    Optional<String> nextFile() {
        return line.has("file") ? Optional.of(line.path("file").asText()) : Optional.empty();
    }

    /** Writes all the pieces of the {@link #nextFile}. */
    void copyFile(OutputStream out) throws IOException {
        Optional<String> name = nextFile();
        while (name.isPresent() && nextFile().equals(name)) {
            out.write(binary(advance()));
        }
    }

    /** Hands over each table with its rows, all of which must be taken. Files that are left are only checked. */
    void tables(BiConsumer<TableLayout, Iterator<List<@Nullable Object>>> sink) throws IOException {
        while (nextFile().isPresent()) {
            copyFile(OutputStream.nullOutputStream());
        }
        while (line.has("table")) {
            JsonNode head = advance();
            TableLayout table = new TableLayout(
                    head.path("table").asText(),
                    head.path("columns").valueStream().map(JsonNode::asText).toList());
            sink.accept(table, new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return line.isArray();
                }

                @Override
                public List<@Nullable Object> next() {
                    return values(advance(), table);
                }
            });
        }
        long before = lines - 1;
        // Reading past the last line checks the checksum, and reading past that checks the last encrypted piece.
        if (advance().path("end").asLong(-1) != before || !line.isMissingNode() || bytes.read() != -1) {
            throw damaged();
        }
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    /** Returns the line in hand, and reads the next. */
    private JsonNode advance() {
        JsonNode passed = line;
        try {
            String next = text.readLine();
            line = next == null ? MissingNode.getInstance() : LINE.readTree(next);
            lines++;
        } catch (JacksonException | ZipException | EOFException e) {
            // The parser's message would quote the data.
            throw damaged();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return passed;
    }

    private static BackupLabel label(JsonNode line) {
        if (!line.path("program").isTextual() || !line.path("site").isTextual()) {
            throw damaged();
        }
        try {
            return Json.MAPPER.treeToValue(line, BackupLabel.class);
        } catch (JacksonException e) {
            throw damaged();
        }
    }

    private static List<@Nullable Object> values(JsonNode row, TableLayout table) {
        if (row.size() != table.columns().size()) {
            throw damaged();
        }
        List<@Nullable Object> values = new ArrayList<>();
        for (JsonNode value : row) {
            values.add(value.isObject() ? binary(value) : value.isNumber() ? value.numberValue() : value.textValue());
        }
        return values;
    }

    private static byte[] binary(JsonNode holder) {
        try {
            return Base64.getDecoder().decode(holder.path("base64").asText());
        } catch (IllegalArgumentException e) {
            throw damaged();
        }
    }
}
