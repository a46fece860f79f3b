package org.openibrd.upload.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.sheet.DelimitedReader;
import org.openibrd.upload.sheet.InputRule;
import org.openibrd.upload.sheet.Scratch;
import org.openibrd.upload.sheet.XlsxReader;

/**
 * A file of registrations that can be read more than once: first to check all of it, then to store it. Its format is told
 * from its content, never from its name.
 */
public final class UploadFile implements AutoCloseable {
    private static final long MAX_BYTES = 4L << 30;
    private static final int MAX_NOTES = 100;
    private static final int HEAD = 1 << 12;

    /** Files that are sent by mistake, by what they start with, and the key of what to say. */
    private static final Map<String, String> UNREADABLE = Map.of(
            "\u00D0\u00CF\u0011\u00E0", "file.isOldExcel",
            "\0\1\0\0Standard", "file.isAccess",
            "\u001F\u008B", "file.isCompressed",
            "7z\u00BC\u00AF", "file.isCompressed",
            "Rar!\u001A", "file.isCompressed",
            "%PDF-", "file.isPdf");

    private final SeekableByteChannel channel;
    private final Path scratchFolder;
    private final Optional<Charset> codePage;
    private final Set<Phrase> notes = new LinkedHashSet<>();
    private @Nullable FileEncoding encoding;
    private @Nullable EncodingCheck check;
    private @Nullable XlsxReader workbook;
    private ColumnMap map = ColumnMap.NONE;
    private Optional<String> idByValues = Optional.empty();
    private Columns columns = new Columns(map, idByValues);
    private @Nullable RowSpool parsed;
    private boolean cannotKeep;
    private boolean hasRecords;

    private UploadFile(SeekableByteChannel channel, Path scratchFolder, Optional<Charset> codePage) {
        this.channel = channel;
        this.scratchFolder = scratchFolder;
        this.codePage = codePage;
    }

    /** Opens a file, whose code page is used only if it is not Unicode. A pipe can be read only once, so it is spooled. */
    public static UploadFile open(Path file, Path scratchFolder, Optional<Charset> codePage) throws IOException {
        if (Files.isRegularFile(file)) {
            requireWithinLimit(Files.size(file));
            return new UploadFile(FileChannel.open(file), scratchFolder, codePage);
        }
        try (InputStream pipe = Files.newInputStream(file)) {
            return spool(pipe, scratchFolder, codePage);
        }
    }

    /** Closing the result closes the channel. */
    public static UploadFile open(SeekableByteChannel channel, Path scratchFolder, Optional<Charset> codePage) {
        return new UploadFile(channel, scratchFolder, codePage);
    }

    public static UploadFile spool(InputStream source, Path scratchFolder, Optional<Charset> codePage)
            throws IOException {
        FileChannel copy = Scratch.open(scratchFolder);
        try {
            copy(source, Channels.newOutputStream(copy));
            return new UploadFile(copy, scratchFolder, codePage);
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    /** Copies a file as it arrives, and refuses it as soon as it is too large. Returns its length. */
    public static long copy(InputStream source, OutputStream out) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int read = source.read(buffer); read >= 0; read = source.read(buffer)) {
            total += read;
            requireWithinLimit(total);
            out.write(buffer, 0, read);
        }
        return total;
    }

    /** Says what its headings mean. Call it before the file is read. */
    public UploadFile mappedBy(ColumnMap chosen) {
        map = chosen;
        return this;
    }

    /**
     * Hands over every row, from the first. A malformed file is refused on reaching the fault. The first reading keeps the
     * rows for the next, if there is room.
     */
    public void read(Consumer<Row> each) throws IOException {
        if (parsed != null) {
            parsed.read(each);
        } else if (cannotKeep) {
            parse(each);
        } else {
            parseAndKeep(each);
        }
    }

    private void parseAndKeep(Consumer<Row> each) throws IOException {
        // A small workbook can repeat one long text in millions of cells, and that must not fill the disk.
        long limit = Math.min(MAX_BYTES, 20 * channel.size());
        RowSpool spool;
        try {
            spool = new RowSpool(scratchFolder, limit);
        } catch (IOException noRoom) {
            cannotKeep = true;
            parse(each);
            return;
        }
        try {
            parse(each.andThen(spool::add));
            cannotKeep = !spool.finish();
            parsed = cannotKeep ? null : spool;
        } finally {
            if (parsed == null) {
                spool.close();
            }
        }
    }

    private void parse(Consumer<Row> each) throws IOException {
        String head =
                new String(Channels.newInputStream(channel.position(0)).readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        UNREADABLE.forEach((start, what) -> {
            if (head.startsWith(start)) {
                throw RefusedException.invalid(Phrase.of(what));
            }
        });
        columns = new Columns(map, idByValues);
        Consumer<Row> noting = each.andThen(row -> hasRecords = true);
        if (head.startsWith("PK\3\4")) {
            readWorkbook(noting);
        } else {
            readText(head, noting);
        }
        if (!hasRecords) {
            throw RefusedException.invalid(Phrase.of("file.noRecord"));
        }
    }

    /** What the sender should know of how the file was read. It is complete once the file has been. */
    public List<Phrase> remarks() {
        List<Phrase> remarks = new ArrayList<>(columns.remarks());
        if (check != null) {
            check.note().ifPresent(remarks::add);
        }
        remarks.addAll(notes);
        return remarks;
    }

    /** How each column was read. Ask once the file has been read, or refused. */
    public List<FileColumn> columns() {
        return columns.found();
    }

    /** The {@link #remarks} in English, for D.004's report. */
    public List<String> notes() {
        return remarks().stream().map(note -> note.in(Language.EN)).toList();
    }

    /**
     * Some of the file's names in each code page that it could be in, first in the one that was used. Ask once the file
     * has been read, or refused. What is plainly Unicode leaves nothing to choose.
     */
    public List<EncodingChoice> encodingChoices() {
        return check == null ? List.of() : check.choices();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            if (parsed != null) {
                parsed.close();
            }
            if (workbook != null) {
                workbook.close();
            }
        }
    }

    private void readText(String head, Consumer<Row> each) throws IOException {
        if (encoding == null) {
            encoding = FileEncoding.of(channel, head, codePage);
        }
        EncodingCheck checked = new EncodingCheck(encoding, each);
        check = checked;
        CharBuffer buffer = CharBuffer.allocate(1 << 16);
        String start = encoding.reader(channel).read(buffer) < 0
                ? ""
                : buffer.flip().toString().strip();
        if (start.isEmpty() || start.startsWith("<")) {
            XmlRows.read(encoding.reader(channel), columns, checked);
        } else {
            TableRows table = new TableRows(columns, checked, this::note);
            DelimitedReader.read(encoding.reader(channel), table.separator(start), table::add);
            if (!table.endTable()) {
                findHeaderByValues(table);
                readText(head, each);
                return;
            }
        }
        checked.finish();
    }

    private void note(Phrase note) {
        if (notes.size() < MAX_NOTES) {
            notes.add(note);
        }
    }

    private void readWorkbook(Consumer<Row> each) throws IOException {
        if (workbook == null) {
            workbook = XlsxReader.open(channel, scratchFolder);
        }
        TableRows table = new TableRows(columns, each, this::note);
        boolean found = false;
        for (XlsxReader.Worksheet sheet : workbook.sheets()) {
            if (sheet.hidden()) {
                if (!sheet.name().equals(InputRule.LISTS)) {
                    note(Phrase.of("file.hiddenSheet", sheet.name()));
                }
                continue;
            }
            workbook.read(sheet, table::add);
            if (table.endTable()) {
                found = true;
            } else {
                note(Phrase.of("file.sheetWithoutHeader", sheet.name()));
            }
        }
        if (!found) {
            findHeaderByValues(table);
            notes.clear();
            readWorkbook(each);
        }
    }

    /** Prepares to read the file again, where no heading named the hex IDs. */
    private void findHeaderByValues(TableRows table) {
        if (idByValues.isPresent() || table.headingOverIds().isEmpty()) {
            throw table.noHeader();
        }
        idByValues = table.headingOverIds();
        columns = new Columns(map, idByValues);
    }

    private static void requireWithinLimit(long bytes) {
        if (bytes > MAX_BYTES) {
            throw RefusedException.invalid(Phrase.of("file.tooLarge"));
        }
    }
}
