package org.openibrd.bench;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.upload.Exports;

/** The made-up registrations of a run. They are one endless series, of which a loaded site holds the first. */
final class Workload {
    static final int SEED = 1;

    private final Path folder;
    private final int count;
    private final List<String> ids;

    Workload(Path folder, int count) {
        this.folder = folder;
        this.count = count;
        ids = records(0, count).map(Workload::id).toList();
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

    /** A new D.004 XML file. */
    Path file(Stream<Map<Field, String>> records) throws IOException {
        Path file = Files.createTempFile(folder, "records", ".xml");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            Exports.write(records.iterator(), Exports.FileFormat.XML, out);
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
