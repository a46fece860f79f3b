package org.openibrd.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What made-up registrations of one country look like. */
record LocaleData(
        int mid,
        String callSignPrefix,
        String aircraftPrefix,
        int firstAddress,
        String phonePattern,
        Names names,
        List<String> towns) {
    static final List<LocaleData> ALL = load();

    /** Surnames are put together from three parts, which gives thousands in each style. */
    record Names(
            List<String> given, List<String> starts, List<String> middles, List<String> ends, List<String> streets) {}

    private static List<LocaleData> load() {
        Map<String, Names> styles = table("names.tsv").stream()
                .collect(Collectors.toMap(
                        row -> row[0],
                        row -> new Names(list(row[1]), list(row[2]), list(row[3]), list(row[4]), list(row[5]))));
        return table("homelands.tsv").stream()
                .map(row -> new LocaleData(
                        Integer.parseInt(row[0]),
                        row[1],
                        row[2],
                        Integer.parseInt(row[3], 16),
                        row[4],
                        requireNonNull(styles.get(row[5])),
                        list(row[6])))
                .toList();
    }

    private static List<String> list(String cell) {
        return List.of(cell.split(",", -1));
    }

    private static List<String[]> table(String name) {
        try (InputStream bytes = requireNonNull(LocaleData.class.getResourceAsStream(name))) {
            return new String(bytes.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split("\t", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
