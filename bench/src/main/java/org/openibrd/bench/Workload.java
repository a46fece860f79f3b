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
 * The made-up registrations of a run, as D.004 XML files.
 *
 * @param first a tenth of the records
 * @param rest the other nine tenths
 * @param more further ones, to be uploaded while look-ups are timed
 * @param edited one that is in no file, for saves during the upload
 */
record Workload(int count, Path first, Path rest, Path more, Map<Field, String> edited, List<String> ids) {
    static final int SEED = 1;
    static final int MORE = 200_000;

    static Workload generate(Path folder, int count) throws IOException {
        SampleRegistrations source = new SampleRegistrations(SEED);
        List<String> ids = new ArrayList<>();
        Supplier<Map<Field, String>> noted = () -> {
            Map<Field, String> record = source.next();
            ids.add(record.get(Field.HEX_ID));
            return record;
        };
        return new Workload(
                count,
                write(folder.resolve("first.xml"), noted, count / 10),
                write(folder.resolve("rest.xml"), noted, count - count / 10),
                write(folder.resolve("more.xml"), noted, MORE),
                source.next(),
                ids);
    }

    static Path write(Path file, Supplier<Map<Field, String>> source, int count) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            Exports.write(Stream.generate(source).limit(count).iterator(), Exports.FileFormat.XML, out);
        }
        return file;
    }

    /** The address of any of the first records, each as likely as another. */
    String anyOf(int held) {
        return path(ids.get(ThreadLocalRandom.current().nextInt(held)));
    }

    /** The IDs that are edited, each once, from all over the registry. */
    String spread(int number) {
        return ids.get((int) (number * 7_919L % count));
    }

    String editedPath() {
        return path(requireNonNull(edited.get(Field.HEX_ID)));
    }

    static String path(String hexId) {
        return BenchSite.BEACONS + "/" + hexId;
    }
}
