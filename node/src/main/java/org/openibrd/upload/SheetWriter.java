package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.sheet.TextGuard;
import org.openibrd.upload.sheet.XlsxWriter;

/**
 * Streams a header and rows of text as a spreadsheet file, in constant memory. No cell runs as a formula, and IDs and
 * phone numbers stay text. The same rows always give the same bytes.
 */
public final class SheetWriter {
    /** Without it, Excel reads UTF-8 in the local code page. */
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    public enum Format {
        CSV("text/csv; charset=utf-8"),
        TSV("text/tab-separated-values; charset=utf-8"),
        XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

        private final String mediaType;

        Format(String mediaType) {
            this.mediaType = mediaType;
        }

        public String mediaType() {
            return mediaType;
        }

        public static Format named(String name) {
            return Arrays.stream(values())
                    .filter(format -> format.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> RefusedException.invalid("The format must be csv, tsv or xlsx."));
        }

        /** Without the dot. */
        public String extension() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private SheetWriter() {}

    /** Writes the whole file, and leaves the stream open. */
    public static void write(Format format, List<String> header, Iterator<List<String>> rows, OutputStream out)
            throws IOException {
        OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
        if (format == Format.XLSX) {
            XlsxWriter workbook = new XlsxWriter(buffered, header);
            while (rows.hasNext()) {
                workbook.row(rows.next());
            }
            workbook.finish();
        } else {
            delimited(format == Format.CSV ? ',' : '\t', header, rows, buffered);
        }
    }

    private static void delimited(char separator, List<String> header, Iterator<List<String>> rows, OutputStream out)
            throws IOException {
        out.write(BYTE_ORDER_MARK);
        CsvWriter csv = CsvWriter.builder().fieldSeparator(separator).build(out, UTF_8);
        try {
            csv.writeRecord(guarded(header));
            rows.forEachRemaining(row -> csv.writeRecord(guarded(row)));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        csv.flush();
    }

    private static List<String> guarded(List<String> cells) {
        return cells.stream().map(TextGuard::add).toList();
    }
}
