package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.text.Json;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.upload.file.Places;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.SourceRow;

/**
 * Keeps the records that an upload refuses, under the file's own headings, to be corrected and sent again. It keeps no
 * password or challenge.
 */
public final class RefusedRecords implements UploadListener, Closeable {
    /** Parts a column's heading from a number that tells it from others with the same heading, or with none. */
    private static final char NUMBERED = '\t';

    private static final List<String> D004_COLUMNS =
            Field.D004.stream().map(Field::id).toList();

    /**
     * One line of the file. Release 1.0.0 wrote only the cells, with the reasons among them in English.
     *
     * @param columns those of the record's table, where they are not the same as in the line before
     * @param cells the values that are not empty, by column
     */
    private record Line(List<String> columns, Map<String, String> cells, String place, List<Phrase> reasons) {
        Line {
            columns = Objects.requireNonNullElse(columns, D004_COLUMNS);
            place = Objects.requireNonNullElse(place, "");
            reasons = Objects.requireNonNullElse(reasons, List.of());
        }

        String cell(String column, Language language) {
            if (!column.equals(Row.CAUSE_COLUMN) || reasons.isEmpty()) {
                return cells.getOrDefault(column, "");
            }
            String all = reasons.stream().map(reason -> reason.in(language)).collect(Collectors.joining(" "));
            return language.say("reason.at", Places.phrase(place).in(language), all);
        }
    }

    private final BufferedWriter out;
    private List<String> lastColumns = List.of();

    /** The columns are known only at the end, so the file holds one JSON object a line. */
    public RefusedRecords(Path file) throws IOException {
        out = Files.newBufferedWriter(file);
    }

    @Override
    public void decided(Outcome outcome) {
        if (outcome.fate() != Outcome.Fate.FAILED) {
            return;
        }
        SourceRow source = outcome.row().asWritten();
        List<String> columns = columns(source.headings());
        Map<String, String> cells = new LinkedHashMap<>();
        for (int i = 0; i < source.values().size(); i++) {
            if (!source.values().get(i).isEmpty()) {
                cells.put(
                        i < columns.size() ? columns.get(i) : unnamed(i),
                        source.values().get(i));
            }
        }
        columns.removeIf(column -> heading(column).isEmpty());
        Line line = new Line(
                columns.equals(lastColumns) ? List.of() : columns,
                cells,
                outcome.row().place(),
                outcome.reasons());
        lastColumns = columns;
        try {
            // Half of a surrogate pair, which a damaged file may hold, cannot be written as it is.
            out.write(new String(Json.write(line).getBytes(UTF_8), UTF_8) + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    /** Writes what was kept in a file as a sheet, with the reasons first. */
    public static void write(Path file, SheetWriter.Format format, Language language, OutputStream out)
            throws IOException {
        Set<String> columns = new LinkedHashSet<>(List.of(Row.CAUSE_COLUMN));
        try (Stream<String> lines = Files.lines(file)) {
            lines.map(RefusedRecords::line).forEach(line -> {
                columns.addAll(line.columns());
                columns.addAll(line.cells().keySet());
            });
        }
        if (columns.size() == 1) {
            columns.addAll(D004_COLUMNS);
        }
        try (Stream<String> lines = Files.lines(file)) {
            Iterator<List<String>> rows = lines.map(RefusedRecords::line)
                    .map(line -> columns.stream()
                            .map(column -> line.cell(column, language))
                            .toList())
                    .iterator();
            SheetWriter.write(
                    format, columns.stream().map(RefusedRecords::heading).toList(), rows, out);
        }
    }

    /** A name for each column, which no other column of the table has. */
    private static List<String> columns(List<String> headings) {
        Map<String, Integer> seen = new HashMap<>();
        List<String> columns = new ArrayList<>();
        for (String heading : headings) {
            int turn = seen.merge(heading, 1, Integer::sum);
            columns.add(heading.isEmpty() ? unnamed(columns.size()) : turn == 1 ? heading : heading + NUMBERED + turn);
        }
        return columns;
    }

    private static String unnamed(int index) {
        return NUMBERED + Integer.toString(index);
    }

    private static String heading(String column) {
        int end = column.indexOf(NUMBERED);
        return end < 0 ? column : column.substring(0, end);
    }

    private static Line line(String json) {
        return Json.read(json, Line.class);
    }
}
