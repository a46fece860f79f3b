package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openibrd.registry.Field;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.upload.file.CodePages;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.UploadFile;

/** Files of registrations for tests. */
public final class Sheets {
    private Sheets() {}

    public static byte[] export(List<Map<Field, String>> records, Exports.FileFormat format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Exports.write(records.iterator(), format, out);
        return out.toByteArray();
    }

    /** With every field of an upload, the credentials too. */
    public static String csv(List<Map<Field, String>> records) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SheetWriter.write(
                SheetWriter.Format.CSV,
                Field.D004.stream().map(Field::id).toList(),
                records.stream()
                        .map(record -> Field.D004.stream()
                                .map(field -> record.getOrDefault(field, ""))
                                .toList())
                        .iterator(),
                out);
        return out.toString(UTF_8);
    }

    public static Path madeUp(Path file, int count, Exports.FileFormat format) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            Exports.write(SampleRegistrations.stream(count, 7).iterator(), format, out);
        }
        return file;
    }

    public static List<Row> rows(byte[] bytes, Path scratch, String encoding) throws IOException {
        List<Row> rows = new ArrayList<>();
        try (UploadFile file = UploadFile.spool(new ByteArrayInputStream(bytes), scratch, CodePages.named(encoding))) {
            file.read(rows::add);
        }
        return rows;
    }
}
