package org.openibrd.upload.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.openibrd.auth.Actor;
import org.openibrd.config.Home;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.RefusedRecords;
import org.openibrd.upload.ReportShorthand;
import org.openibrd.upload.Tally;
import org.openibrd.upload.UploadDetails;
import org.openibrd.upload.UploadListener;
import org.openibrd.upload.UploadReport;
import org.openibrd.upload.UploadSummary;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.file.ColumnMap;
import org.openibrd.upload.file.UploadFile;

/** One job's files, in a folder that only the site's own user can enter. Those that may hold passwords are encrypted. */
record JobFolder(Path path, UploadEncryption encryption) {
    private static final long MAILED_AS_TEXT = 2L << 20;
    private static final long MAILED_PACKED = 7L << 20;

    Path sent() {
        return path.resolve("sent");
    }

    /** A job that release 1.0.0 ran has only the report in full. */
    Path report() {
        return Files.exists(packedText()) && !Files.exists(shorthand()) ? packedText() : shorthand();
    }

    /** It exists only once it is complete. */
    Path refused() {
        return path.resolve("refused.jsonl");
    }

    HeldRows heldRows() {
        return new HeldRows(path);
    }

    /** Returns the length of the content. */
    long receive(InputStream content) throws IOException {
        Home.privateFolder(path);
        Files.createFile(sent(), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        long length;
        try (OutputStream file = Files.newOutputStream(sent());
                OutputStream out = encryption.writing(file)) {
            length = UploadFile.copy(content, out);
        }
        try (FileChannel file = FileChannel.open(sent(), StandardOpenOption.WRITE)) {
            file.force(true);
        }
        return length;
    }

    UploadFile openSent(Optional<Charset> codePage) throws IOException {
        return UploadFile.open(encryption.reading(sent()), path, codePage);
    }

    /** What the headings meant when the file was sent, so that confirming stores what the preview showed. */
    ColumnMap columnMap() throws IOException {
        return Files.exists(mapFile()) ? ColumnMap.parse(Files.readString(mapFile())) : ColumnMap.NONE;
    }

    void keep(ColumnMap map) throws IOException {
        Home.writePrivate(mapFile(), map.text());
    }

    /** A sample may be a password under a heading that we do not know, so this goes when the file does. */
    FileReading reading() throws IOException {
        if (!Files.exists(readingFile())) {
            return FileReading.NONE;
        }
        try (InputStream in = Channels.newInputStream(encryption.reading(readingFile()))) {
            return Json.read(new String(in.readAllBytes(), UTF_8), FileReading.class);
        }
    }

    /** True for a preview that another encoding may mend. Its file waits, even if it was refused. */
    boolean offersEncodings() {
        try {
            return !reading().encodings().isEmpty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    UploadDetails details() throws IOException {
        return Files.exists(detailsFile())
                ? Json.read(Files.readString(detailsFile()), UploadDetails.class)
                : UploadDetails.NONE;
    }

    void deleteSent() {
        delete(sent());
        delete(readingFile());
    }

    void deleteResults() {
        Stream.of(shorthand(), packedText(), refused(), summaryFile(), detailsFile(), readingFile())
                .forEach(JobFolder::delete);
        heldRows().files().forEach(JobFolder::delete);
    }

    void delete() {
        delete(path);
    }

    /** Runs an upload, and keeps its report, its refused records and its summary, as far as it comes. */
    Tally record(Uploads uploads, Actor sender, UploadFile file, Uploads.Options options, UploadListener also)
            throws IOException {
        Path draft = Home.privateFolder(path).resolve("refused.draft");
        UploadSummary.Gatherer summary = new UploadSummary.Gatherer();
        UploadDetails.Gatherer details = new UploadDetails.Gatherer();
        try (PrintWriter text = new PrintWriter(packing(shorthand()), false, ISO_8859_1);
                RefusedRecords refused = new RefusedRecords(draft);
                HeldRows.Recorder held = heldRows().record()) {
            UploadReport report = UploadReport.inShorthand(text);
            Tally tally = uploads.run(
                    sender,
                    file,
                    options.withId(path.getFileName().toString()),
                    UploadListener.all(List.of(report, refused, held, summary, details, also)));
            report.summarise(tally, options);
            if (text.checkError()) {
                throw new IOException("The report could not be written");
            }
            return tally;
        } catch (RefusedException e) {
            details.refused(e.phrase());
            throw e;
        } finally {
            if (Files.exists(draft)) {
                Files.move(draft, refused(), StandardCopyOption.ATOMIC_MOVE);
            }
            Home.writePrivate(summaryFile(), Json.write(summary.summary()));
            Home.writePrivate(detailsFile(), Json.write(details.details(file.remarks())));
            if (options.dryRun()) {
                keep(new FileReading(file.columns(), file.encodingChoices()));
            }
        }
    }

    UploadSummary summary() throws IOException {
        return Files.exists(summaryFile())
                ? Json.read(Files.readString(summaryFile()), UploadSummary.class)
                : UploadSummary.NONE;
    }

    /** A report that a crash has cut short is given as far as it goes. */
    void writeReport(OutputStream out) throws IOException {
        try (InputStream packed = Files.newInputStream(report())) {
            ReportShorthand.expand(new GZIPInputStream(packed, 1 << 16), out);
        } catch (EOFException cutShort) {
            out.write('\n');
        }
    }

    /** The report as text, or packed, or not at all if mail servers would refuse it for its size. */
    Optional<Path> attachment() throws IOException {
        // In full it would be larger still.
        if (Files.size(shorthand()) > MAILED_PACKED) {
            return Optional.empty();
        }
        try (OutputStream out = packing(packedText())) {
            writeReport(out);
        }
        if (Files.size(packedText()) > MAILED_PACKED) {
            delete(packedText());
            return Optional.empty();
        }
        try (InputStream in = new GZIPInputStream(Files.newInputStream(packedText()))) {
            byte[] text = in.readNBytes((int) MAILED_AS_TEXT + 1);
            return Optional.of(
                    text.length > MAILED_AS_TEXT ? packedText() : Files.write(path.resolve("report.txt"), text));
        }
    }

    /** When anything in it was last written. */
    Instant touched() throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            return Instant.ofEpochMilli(
                    files.mapToLong(file -> file.toFile().lastModified()).max().orElse(0));
        }
    }

    private void keep(FileReading reading) throws IOException {
        ByteArrayOutputStream encrypted = new ByteArrayOutputStream();
        try (OutputStream out = encryption.writing(encrypted)) {
            out.write(Json.write(reading).getBytes(UTF_8));
        }
        Home.writePrivate(readingFile(), encrypted.toByteArray());
    }

    private Path shorthand() {
        return path.resolve("report.short.gz");
    }

    private Path packedText() {
        return path.resolve("report.txt.gz");
    }

    private Path mapFile() {
        return path.resolve("columns.txt");
    }

    private Path readingFile() {
        return path.resolve("reading.json");
    }

    private Path detailsFile() {
        return path.resolve("details.json");
    }

    private Path summaryFile() {
        return path.resolve("findings.json");
    }

    private static OutputStream packing(Path file) throws IOException {
        return new GZIPOutputStream(Files.newOutputStream(file), 1 << 16, true) {
            {
                def.setLevel(Deflater.BEST_SPEED);
            }
        };
    }

    private static void delete(Path path) {
        try {
            Home.delete(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
