package org.openibrd.upload.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.CharBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.sheet.DelimitedReader;
import org.openibrd.upload.sheet.Scratch;
import org.openibrd.upload.sheet.XlsxReader;

/**
 * A file of registrations that can be read more than once: first to check all of it, then to store it. Its format is told
 * from its content, never from its name.
 */
public final class UploadFile implements AutoCloseable {
    private static final long MAX_BYTES = 4L << 30;
    private static final int HEAD = 1 << 12;

    /** Files that are sent by mistake, by what they start with. */
    private static final Map<String, String> UNREADABLE = Map.of(
            "\u00D0\u00CF\u0011\u00E0",
                    "an old or password-protected Excel workbook. Save it as XLSX, without a password.",
            "\0\1\0\0Standard", "an Access database. Export its table as XML or XLSX.",
            "\u001F\u008B", "compressed. Unpack it first.",
            "%PDF-", "a PDF document. Send XML, CSV, tab-separated text or XLSX.");

    private final FileChannel channel;
    private final Path scratchFolder;
    private final Optional<Charset> codePage;
    private final Set<String> notes = new LinkedHashSet<>();
    private @Nullable FileEncoding encoding;
    private @Nullable XlsxReader workbook;

    private UploadFile(FileChannel channel, Path scratchFolder, Optional<Charset> codePage) {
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

    /** Copies a file as it arrives, and refuses it as soon as it is too large. */
    public static void copy(InputStream source, OutputStream out) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int read = source.read(buffer); read >= 0; read = source.read(buffer)) {
            total += read;
            requireWithinLimit(total);
            out.write(buffer, 0, read);
        }
    }

    /** Hands over every row, from the first. A malformed file is refused on reaching the fault. */
    public void read(Consumer<Row> each) throws IOException {
        String head =
                new String(Channels.newInputStream(channel.position(0)).readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        UNREADABLE.forEach((start, what) -> {
            if (head.startsWith(start)) {
                throw RefusedException.invalid("The file is " + what);
            }
        });
        if (head.startsWith("PK\3\4")) {
            readWorkbook(each);
        } else {
            readText(head, each);
        }
    }

    /** What the sender should know of how the file was read. It is complete once the file has been. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            if (workbook != null) {
                workbook.close();
            }
        }
    }

    private void readText(String head, Consumer<Row> each) throws IOException {
        if (encoding == null) {
            encoding = FileEncoding.of(channel, head, codePage);
            encoding.note().ifPresent(notes::add);
        }
        Consumer<Row> confirm = encoding::confirm;
        CharBuffer buffer = CharBuffer.allocate(1 << 16);
        String start = encoding.reader(channel).read(buffer) < 0
                ? ""
                : buffer.flip().toString().strip();
        if (start.isEmpty() || start.startsWith("<")) {
            XmlRows.read(encoding.reader(channel), confirm.andThen(each));
            return;
        }
        TableRows table = new TableRows(confirm.andThen(each));
        DelimitedReader.read(encoding.reader(channel), TableRows.separator(start), table::add);
        if (!table.endTable()) {
            throw table.noHeader();
        }
    }

    private void readWorkbook(Consumer<Row> each) throws IOException {
        if (workbook == null) {
            workbook = XlsxReader.open(channel, scratchFolder);
        }
        TableRows table = new TableRows(each);
        boolean found = false;
        for (XlsxReader.Worksheet sheet : workbook.sheets()) {
            if (sheet.hidden()) {
                notes.add("Worksheet " + sheet.name() + " was skipped, since it is hidden.");
                continue;
            }
            workbook.read(sheet, table::add);
            if (table.endTable()) {
                found = true;
            } else {
                notes.add("Worksheet " + sheet.name() + " was skipped, since it has no column BcnId15.");
            }
        }
        if (!found) {
            throw table.noHeader();
        }
    }

    private static void requireWithinLimit(long bytes) {
        if (bytes > MAX_BYTES) {
            throw RefusedException.invalid("The file is larger than 4 GB. Split it, and send the parts one by one.");
        }
    }
}
