package org.openibrd.bench;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.upload.Exports;

/**
 * The made-up registrations. They are one endless series, of which a loaded site holds the first. All runs share one
 * workload, since making its files takes minutes.
 */
final class Workload {
    static final int SEED = 1;

    private final Path folder = Files.createTempDirectory("records");
    private final int count;
    private final List<String> ids = new ArrayList<>();
    private final Map<Field, String> following;

    Workload(int count) throws IOException {
        this.count = count;
        SampleRegistrations series = new SampleRegistrations(SEED);
        while (ids.size() < count) {
            ids.add(id(series.next()));
        }
        following = series.next();
    }

    static Stream<Map<Field, String>> records(int from, int count) {
        return Stream.generate(new SampleRegistrations(SEED)::next).skip(from).limit(count);
    }

    static String id(Map<Field, String> record) {
        return requireNonNull(record.get(Field.HEX_ID));
    }

    static String path(String hexId) {
        return BenchSite.BEACONS + "/" + hexId;
    }

    int count() {
        return count;
    }

    /** How many records are edited while a site or a subscription is away. */
    int missed() {
        return count / 5;
    }

    /** The first record that a loaded site lacks. */
    Map<Field, String> following() {
        return following;
    }

    /** A D.004 XML file of a part of the series. */
    Path file(int from, int records) throws IOException {
        return file(from + "-" + records, () -> records(from, records));
    }

    /** A file that edits the first {@link #missed} records. */
    Path missedEdits() throws IOException {
        return file(
                "edits",
                () -> records(0, missed()).map(record -> {
                    record.put(Field.ADDITIONAL_DATA, "edited meanwhile");
                    return record;
                }));
    }

    private Path file(String name, Supplier<Stream<Map<Field, String>>> records) throws IOException {
        Path file = folder.resolve(name + ".xml");
        if (Files.exists(file)) {
            return file;
        }
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            Exports.write(records.get().iterator(), Exports.FileFormat.XML, out);
        }
        return file;
    }

    /** The address of any of the first records, each as likely as another. */
    String anyOf(int held) {
        return path(ids.get(ThreadLocalRandom.current().nextInt(held)));
    }

    String any() {
        return anyOf(count);
    }

    /** The IDs that are edited, each once, from all over the registry. */
    String spread(int number) {
        return ids.get((int) (number * 7_919L % count));
    }
}
