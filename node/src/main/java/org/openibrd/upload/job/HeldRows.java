package org.openibrd.upload.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.text.Json;
import org.openibrd.upload.HeldRow;
import org.openibrd.upload.Outcome;
import org.openibrd.upload.UploadListener;

/** The rows of one job that can still be accepted, one JSON object a line, and the numbers of those that have been. */
record HeldRows(Path folder) {

    List<Path> files() {
        return List.of(rows(), acceptedNumbers());
    }

    Recorder record() throws IOException {
        return new Recorder(new BufferedOutputStream(Files.newOutputStream(rows())));
    }

    Optional<HeldRow> find(int number) throws IOException {
        if (!Files.exists(rows())) {
            return Optional.empty();
        }
        try (Stream<String> lines = Files.lines(rows())) {
            // A crash may have cut the last line short.
            return lines.filter(line -> line.endsWith("}}"))
                    .map(line -> Json.read(line, HeldRow.class))
                    .filter(row -> row.number() == number)
                    .findFirst();
        }
    }

    List<Integer> accepted() throws IOException {
        return Files.exists(acceptedNumbers())
                ? Files.readAllLines(acceptedNumbers()).stream()
                        .map(Integer::valueOf)
                        .toList()
                : List.of();
    }

    void noteAccepted(int number) throws IOException {
        Files.writeString(acceptedNumbers(), number + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private Path rows() {
        return folder.resolve("held.jsonl");
    }

    private Path acceptedNumbers() {
        return folder.resolve("accepted.txt");
    }

    record Recorder(OutputStream out) implements UploadListener, Closeable {
        @Override
        public void decided(Outcome outcome) {
            Optional<HeldRow> held = HeldRow.of(outcome);
            try {
                if (held.isPresent()) {
                    out.write((Json.write(held.get()) + "\n").getBytes(UTF_8));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }
}
