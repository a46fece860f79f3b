package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.text.Json;
import org.openibrd.upload.file.Row;

/**
 * Keeps the records that an upload refuses, to be fixed and sent again. It keeps no password or challenge. A misspelt
 * column stays as it was, so that sending the file back unmended erases nothing.
 */
public final class RefusedRecords implements UploadListener, Closeable {
    /** One line of the file: values by the name of their column. */
    private record Line(Map<String, String> cells) {}

    private final BufferedWriter out;

    /** The columns are known only at the end, so the file holds one JSON object a line. */
    public RefusedRecords(Path file) throws IOException {
        out = Files.newBufferedWriter(file);
    }

    @Override
    public void decided(Outcome outcome) {
        if (outcome.fate() != Outcome.Fate.FAILED) {
            return;
        }
        Row row = outcome.row();
        Map<String, String> cells = row.misspelt();
        Exports.FIELDS.stream()
                .filter(field -> !row.get(field).isEmpty())
                .forEach(field -> cells.put(field.id(), row.get(field)));
        cells.put(Row.CAUSE_COLUMN, "At " + row.place() + ": " + String.join(" ", ReportLines.causes(outcome)));
        try {
            // Half of a surrogate pair, which a damaged file may hold, cannot be written as it is.
            out.write(new String(Json.write(new Line(cells)).getBytes(UTF_8), UTF_8) + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /** Writes what was kept in a file as a sheet, with the causes first. */
    public static void write(Path file, SheetWriter.Format format, OutputStream out) throws IOException {
        Set<String> names = new LinkedHashSet<>(List.of(Row.CAUSE_COLUMN));
        Field.D004.forEach(field -> names.add(field.id()));
        try (Stream<String> lines = Files.lines(file)) {
            lines.forEach(line -> names.addAll(cells(line).keySet()));
        }
        try (Stream<String> lines = Files.lines(file)) {
            Iterator<List<String>> rows = lines.map(RefusedRecords::cells)
                    .map(cells -> names.stream()
                            .map(name -> cells.getOrDefault(name, ""))
                            .toList())
                    .iterator();
            SheetWriter.write(format, List.copyOf(names), rows, out);
        }
    }

    private static Map<String, String> cells(String line) {
        return Json.read(line, Line.class).cells();
    }
}
