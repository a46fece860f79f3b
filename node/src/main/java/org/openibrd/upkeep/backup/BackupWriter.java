package org.openibrd.upkeep.backup;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.TableLayout;
import org.openibrd.text.Json;

/** Writes the format that docs/runbook.md describes: JSON Lines, compressed, and encrypted if there is a passphrase. */
final class BackupWriter implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    private final OutputStream out;
    private long lines;

    BackupWriter(OutputStream file, String passphrase, BackupLabel label) throws IOException {
        out = new BufferedOutputStream(
                new GZIPOutputStream(passphrase.isEmpty() ? file : BackupEncryption.writing(file, passphrase), BUFFER),
                BUFFER);
        line(label);
    }

    void file(String name, byte[] content) throws IOException {
        line(new TreeMap<>(Map.of("file", name, "base64", content)));
    }

    void table(TableLayout table) throws IOException {
        line(new TreeMap<>(Map.of("table", table.name(), "columns", table.columns())));
    }

    void row(List<@Nullable Object> values) throws IOException {
        List<@Nullable Object> row = new ArrayList<>(values);
        row.replaceAll(value -> value instanceof byte[] bytes ? Map.of("base64", bytes) : value);
        line(row);
    }

    /** Without this line, no reader takes the file for complete. */
    void end() throws IOException {
        line(Map.of("end", lines));
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void line(Object value) throws IOException {
        out.write(Json.MAPPER.writeValueAsBytes(value));
        out.write('\n');
        lines++;
    }
}
