package org.openibrd.upload.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** Reads CSV or tab-separated text, quoted as in RFC 4180, a row at a time. */
public final class DelimitedReader {
    private static final int MAX_ROW = 1_000_000;

    /** The parser takes an open quotation at the end as closed. A line put after the file shows whether there was one. */
    private static final String END = "\uFFFF";

    private static final Pattern LINE = Pattern.compile("line (\\d{1,9})");

    /** How some programs make Excel keep leading zeros. */
    private static final Pattern QUOTED_FORMULA = Pattern.compile("=\"([^\"]*)\"");

    private DelimitedReader() {}

    public static void read(Reader source, char separator, Consumer<SheetRow> each) throws IOException {
        Marked text = new Marked(source);
        CsvRecordHandler handler =
                CsvRecordHandler.of(limits -> limits.maxFieldSize(MAX_ROW).maxRecordSize(MAX_ROW));
        try (CsvReader<CsvRecord> csv = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(separator != '\t')
                .maxBufferSize(MAX_ROW)
                .build(handler, text)) {
            Iterator<CsvRecord> records = csv.iterator();
            CsvRecord record = records.next();
            while (records.hasNext()) {
                CsvRecord next = records.next();
                each.accept(row(record, !isEnd(next) || text.endedInLineEnd));
                record = next;
            }
            if (!isEnd(record)) {
                throw RefusedException.invalid(Phrase.of("file.openQuote", record.getStartingLineNumber()));
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            Matcher line = LINE.matcher(String.valueOf(e.getMessage()));
            throw RefusedException.invalid(Phrase.of("file.misplacedQuote", line.find() ? line.group(1) : "1"));
        }
    }

    private static boolean isEnd(CsvRecord record) {
        return record.getFieldCount() == 1 && record.getField(0).equals(END);
    }

    private static SheetRow row(CsvRecord record, boolean ended) {
        List<SheetCell> cells =
                record.getFields().stream().map(DelimitedReader::cell).toList();
        return new SheetRow("", (int) record.getStartingLineNumber(), cells, ended);
    }

    private static SheetCell cell(String text) {
        // DOS programs end a file with Ctrl-Z.
        if (text.isEmpty() || text.equals("\u001A")) {
            return SheetCell.EMPTY;
        }
        // A blank after the separator must not hide a guard, which would then be stored.
        String bare = text.strip();
        if (bare.startsWith("=\"") && QUOTED_FORMULA.matcher(bare).matches()) {
            return SheetCell.of(bare.substring(2, bare.length() - 1));
        }
        return SheetCell.of(TextGuard.remove(bare.startsWith("'") ? text.stripLeading() : text));
    }

    /** The source, and then {@link #END} on a line of its own. */
    private static final class Marked extends Reader {
        private final Reader source;
        private final Reader tail = new StringReader("\n" + END);
        private boolean endedInLineEnd;

        Marked(Reader source) {
            this.source = source;
        }

        @Override
        public int read(char[] text, int offset, int length) throws IOException {
            int count = source.read(text, offset, length);
            if (count > 0) {
                endedInLineEnd = text[offset + count - 1] == '\n' || text[offset + count - 1] == '\r';
            }
            return count < 0 ? tail.read(text, offset, length) : count;
        }

        @Override
        public void close() {
            // The source is the caller's.
        }
    }
}
