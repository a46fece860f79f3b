package org.openibrd.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The rows that a site answers alone. They leave it loaded. */
record OneSite(BenchSite site, Workload workload, Scores scores) {
    private static final int SECONDS = 10;
    private static final int LOOK_UPS = 3_000;
    private static final int SCANS = 15;
    private static final int SEARCHES = 250;

    void measure(double insertRate) throws Exception {
        int count = workload.count();
        site.start("/health");
        try (HttpCaller caller = site.administrator()) {
            Map<String, String> json = new HashMap<>();
            workload.edited().forEach((field, value) -> json.put(field.id(), value));
            caller.send("POST", BenchSite.BEACONS, json).answer().expect(201);
        }

        Bystanders bystanders = new Bystanders(site, workload);
        Sending first = bystanders.during(workload.first(), workload::editedPath);
        Crowd.ask(site, 3 * SECONDS, () -> workload.anyOf(count / 10));
        double earlyLookUp = lookUpMillis(count / 10);
        Sending rest = bystanders.during(workload.rest(), () -> workload.anyOf(count / 10));
        double rate = count / (first.seconds() + rest.seconds());
        scores.atLeast("Upload, against plain inserts", 0.7, rate, insertRate, "records/s");
        bystanders.report(scores);
        scores.atMost(
                "Growth from a tenth, storing a record",
                1.5,
                rest.microsOfLast(count / 20),
                first.microsOfLast(count / 20),
                "us");

        double again = new Sending(site, workload.first()).finish("unchanged").seconds()
                + new Sending(site, workload.rest()).finish("unchanged").seconds();
        scores.atLeast("The same upload again, against the first", 2, count / again, rate, "records/s");

        crowds();
        double lookUp = lookUpMillis(count);
        scores.atMost("Growth from a tenth, one look-up", 1.5, 1e3 * lookUp, 1e3 * earlyLookUp, "us");
        scores.atMost("Near matches, against one look-up", 10, nearMatchMillis(), lookUp, "ms");
        searches();
    }

    /** For a run that measures only the searches. */
    void load() throws Exception {
        site.start("/health");
        new Sending(site, workload.first()).finish("created");
        new Sending(site, workload.rest()).finish("created");
    }

    void searches() throws Exception {
        similar("surname", OneSite::surname, search("surname", OneSite::surname));
        similar("whole name", name -> name, search("whole name", name -> name));
        site.reportHealth(scores);
    }

    private void crowds() throws IOException {
        long bytes = 0;
        try (HttpCaller caller = site.rescuer()) {
            for (int i = 0; i < 100; i++) {
                bytes +=
                        caller.get(workload.anyOf(workload.count())).expect(200).body().length;
            }
        }
        String fixed = "/fixed/" + bytes / 100;
        Crowd.ask(site, SECONDS, () -> fixed);
        Crowd baseline = Crowd.ask(site, SECONDS, () -> fixed);
        Crowd.ask(site, 2 * SECONDS, () -> workload.anyOf(workload.count()));
        Crowd lookUps = Crowd.ask(site, SECONDS, () -> workload.anyOf(workload.count()));
        scores.atLeast(
                "Look-ups by 100 clients, against " + bytes / 100 + " fixed bytes",
                0.33,
                lookUps.rate(),
                baseline.rate(),
                "a second");
        scores.note("  median %.1f ms, p99 %.1f ms".formatted(lookUps.timings().medianMillis(), lookUps.p99()));
        scores.none("Errors in those", lookUps.errors() + baseline.errors());
    }

    private double lookUpMillis(int held) throws Exception {
        try (HttpCaller caller = site.rescuer()) {
            return Timings.of(
                            LOOK_UPS, number -> caller.get(workload.anyOf(held)).expect(200))
                    .medianMillis();
        }
    }

    /** Each is a registered ID with one digit miscopied. The few that are thereby another registered ID are left out. */
    private double nearMatchMillis() throws Exception {
        Timings misses = new Timings();
        try (HttpCaller caller = site.rescuer()) {
            for (int number = 0; number < LOOK_UPS; number++) {
                char[] path = workload.anyOf(workload.count()).toCharArray();
                int at = BenchSite.BEACONS.length() + 1 + number % 15;
                path[at] = path[at] == '7' ? '1' : '7';
                long start = System.nanoTime();
                if (caller.get(new String(path)).status() == 404 && number >= LOOK_UPS / 2) {
                    misses.addSince(start);
                }
            }
        }
        return misses.medianMillis();
    }

    private static String surname(String name) {
        return name.substring(name.lastIndexOf(' ') + 1);
    }

    private Stream<String> terms(UnaryOperator<String> part) {
        return workload.owners().stream()
                .filter(name -> name.matches("[A-Za-z ]+"))
                .map(name -> part.apply(name).toLowerCase(Locale.ROOT));
    }

    /** In the middle of the last word: two letters swapped, and a letter wrong, missing and extra. */
    private static Stream<String> slips(String name) {
        int at = name.length() - surname(name).length() / 2 - 1;
        String before = name.substring(0, at);
        return Stream.of(
                        before + name.charAt(at + 1) + name.charAt(at) + name.substring(at + 2),
                        before + "e" + name.substring(at + 1),
                        before + name.substring(at + 1),
                        before + "e" + name.substring(at))
                .filter(slip -> !slip.equals(name));
    }

    /** The time includes the search that finds no match. */
    private void similar(String what, UnaryOperator<String> part, Timings scans) throws Exception {
        List<String> slips = terms(part)
                .filter(name -> surname(name).length() >= 5)
                .limit(SCANS)
                .flatMap(OneSite::slips)
                .toList();
        try (HttpCaller caller = site.rescuer()) {
            Timings searches = Timings.of(SEARCHES, number -> {
                String slip = slips.get(number % slips.size());
                String page = caller.get(BenchSite.BEACONS + "?q=" + URLEncoder.encode(slip, UTF_8))
                        .expect(200)
                        .text();
                if (page.startsWith("{\"total\":0,") && page.contains("\"similar\":[]")) {
                    throw new IOException("Nothing similar was found for " + slip);
                }
            });
            scores.atLeast(
                    "Similar records for a misspelt " + what + ", against a scan",
                    3,
                    1e3 / searches.medianMillis(),
                    1e3 / scans.medianMillis(),
                    "a second");
            scores.note("  median %.1f ms, p90 %.1f ms, slowest %.1f ms"
                    .formatted(searches.medianMillis(), searches.millisAt(0.9), searches.millisAt(1)));
        }
    }

    /**
     * Returns the times of the scan, which is spared HTTP and reading the 50 records, and finds the page and the count in
     * one pass.
     */
    private Timings search(String what, UnaryOperator<String> part) throws Exception {
        List<String> terms = terms(part).limit(SCANS).toList();
        long[] matches = new long[terms.size()];
        Timings scans;
        try (Connection database = site.database();
                PreparedStatement scan = database.prepareStatement(
                        "SELECT id, count(*) OVER () FROM search_row WHERE owner_name LIKE ? ORDER BY hex_id || '' LIMIT 50")) {
            if (site.config.sqliteFile().isEmpty()) {
                Sql.run(database, "SET enable_bitmapscan = off");
            }
            scans = Timings.of(terms.size(), number -> {
                scan.setString(1, "%" + terms.get(number % terms.size()) + "%");
                try (ResultSet page = scan.executeQuery()) {
                    matches[number % terms.size()] = page.next() ? page.getLong(2) : 0;
                }
            });
        }
        try (HttpCaller caller = site.rescuer()) {
            Timings searches = Timings.of(SEARCHES, number -> {
                String term = URLEncoder.encode("*" + terms.get(number % terms.size()) + "*", UTF_8);
                String page = caller.get(BenchSite.BEACONS + "?OwnerName=" + term)
                        .expect(200)
                        .text();
                if (!page.startsWith("{\"total\":" + matches[number % terms.size()] + ",")) {
                    throw new IOException("The search and the scan disagree about " + term);
                }
            });
            scores.atLeast(
                    "Searches for *%s* (%,d matches on average), against a scan"
                            .formatted(what, Arrays.stream(matches).sum() / terms.size()),
                    20,
                    1e3 / searches.medianMillis(),
                    1e3 / scans.medianMillis(),
                    "a second");
        }
        return scans;
    }
}
