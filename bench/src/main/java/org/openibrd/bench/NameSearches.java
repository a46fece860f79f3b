package org.openibrd.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.sample.SampleRegistrations;

/** The searches for owners' names at a loaded site. They take turns with their baseline, so both meet the same load. */
record NameSearches(BenchSite site, Scores scores) {
    /** The scan is spared HTTP and reading the 50 records, and finds the page and the count in one pass. */
    private static final String SCAN =
            "SELECT id, count(*) OVER () FROM search_row WHERE owner_name LIKE ? ORDER BY hex_id || '' LIMIT 50";

    private static final int NAMES = 30;
    private static final int TURNS = 3;
    private static final int WARM_UP_TURNS = 20;

    void measure() throws Exception {
        try (Connection database = site.database();
                PreparedStatement scan = database.prepareStatement(SCAN)) {
            measure("surname", NameSearches::surname, scan);
            measure("whole name", name -> name, scan);
        }
    }

    private void measure(String what, UnaryOperator<String> part, PreparedStatement scan) throws Exception {
        List<String> names = owners().map(part).limit(NAMES).toList();
        long[] matches = new long[NAMES];
        Timings scans = new Timings();
        Timings searches = new Timings();
        Timings similar = new Timings();
        for (int i = 0; i < NAMES; i++) {
            matches[i] = scan(scan, names.get(i), new Timings());
        }
        try (HttpCaller caller = site.rescuer()) {
            for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
                for (int i = 0; i < NAMES; i++) {
                    if (turn >= 0) {
                        scan(scan, names.get(i), scans);
                    }
                    search(caller, names.get(i), matches[i], turn < 0 ? new Timings() : searches);
                    for (String slip : slips(names.get(i))) {
                        similar(caller, slip, turn < 0 ? new Timings() : similar);
                    }
                }
            }
        }
        long average = Arrays.stream(matches).sum() / NAMES;
        report("Searches for *%s* (%,d matches on average)".formatted(what, average), 20, searches, scans);
        report("Similar records for a misspelt " + what, 3, similar, scans);
    }

    private void report(String work, double target, Timings measured, Timings scans) {
        scores.atLeast(
                work + ", against a scan",
                target,
                1e3 / measured.medianMillis(),
                1e3 / scans.medianMillis(),
                "a second");
        scores.note("  median %.1f ms, p90 %.1f ms, slowest %.1f ms"
                .formatted(measured.medianMillis(), measured.millisAt(0.9), measured.millisAt(1)));
    }

    private static long scan(PreparedStatement scan, String name, Timings timings) throws SQLException {
        long start = System.nanoTime();
        scan.setString(1, "%" + name + "%");
        try (ResultSet page = scan.executeQuery()) {
            long matches = page.next() ? page.getLong(2) : 0;
            timings.addSince(start);
            return matches;
        }
    }

    private static void search(HttpCaller caller, String name, long matches, Timings timings) throws IOException {
        if (!ask(caller, "OwnerName", "*" + name + "*", timings).startsWith("{\"total\":" + matches + ",")) {
            throw new IOException("The search and the scan disagree about " + name);
        }
    }

    /** The time includes the search that finds no match. */
    private static void similar(HttpCaller caller, String slip, Timings timings) throws IOException {
        String page = ask(caller, "q", slip, timings);
        if (page.startsWith("{\"total\":0,") && page.contains("\"similar\":[]")) {
            throw new IOException("Nothing similar was found for " + slip);
        }
    }

    private static String ask(HttpCaller caller, String parameter, String term, Timings timings) throws IOException {
        long start = System.nanoTime();
        String page = caller.get(BenchSite.BEACONS + "?" + parameter + "=" + URLEncoder.encode(term, UTF_8))
                .expect(200)
                .text();
        timings.addSince(start);
        return page;
    }

    /** Those of the first records, in plain letters, whose surnames are long enough to lose a letter. */
    private static Stream<String> owners() {
        return Stream.generate(new SampleRegistrations(Workload.SEED)::next)
                .map(record -> record.getOrDefault(Field.OWNER_NAME, "").toLowerCase(Locale.ROOT))
                .filter(name -> name.matches("[a-z ]+") && surname(name).length() >= 5);
    }

    private static String surname(String name) {
        return name.substring(name.lastIndexOf(' ') + 1);
    }

    /** In the middle of the last word: two letters swapped, and a letter wrong, missing and extra. */
    private static List<String> slips(String name) {
        int at = name.length() - surname(name).length() / 2 - 1;
        String before = name.substring(0, at);
        return Stream.of(
                        before + name.charAt(at + 1) + name.charAt(at) + name.substring(at + 2),
                        before + "e" + name.substring(at + 1),
                        before + name.substring(at + 1),
                        before + "e" + name.substring(at))
                .filter(slip -> !slip.equals(name))
                .toList();
    }
}
