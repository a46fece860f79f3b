package org.openibrd.bench;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The rows that a site answers alone. They leave it loaded. */
record OneSite(BenchSite site, Workload workload, Scores scores) {
    private static final int SECONDS = 10;
    private static final int LOOK_UPS = 3_000;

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
        new NameSearches(site, scores).measure();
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
}
