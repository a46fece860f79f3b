package org.openibrd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;

/** The rows that a site answers alone. */
record OneSite(Setup setup, Scores scores) {
    private static final int LOOK_UPS = 3_000;

    void upload() throws Exception {
        Workload workload = setup.workload;
        int count = workload.count();
        int tenth = count / 10;
        double insertRate = setup.dialect == Dialect.SQLITE
                ? PlainTable.onSqlite(setup.folder, count)
                : PlainTable.onPostgres(setup.firstPostgres(), count);
        Path firstFile = workload.file(0, tenth);
        Path restFile = workload.file(tenth, count - tenth);
        BenchSite site = setup.found();
        site.start("/health");

        String edited = register(site, workload.following());
        Bystanders bystanders = new Bystanders(site, edited);
        Sending first = bystanders.during(firstFile, () -> edited);
        Crowd.ask(site, 3 * setup.seconds, () -> workload.anyOf(tenth));
        double earlyLookUp = lookUpMillis(site, tenth);
        Sending rest = bystanders.during(restFile, () -> workload.anyOf(tenth));
        setup.keepAsMaster(site);
        double rate = count / (first.seconds() + rest.seconds());
        scores.atLeast("Upload, against plain inserts", setup.target(1, 0.45), rate, insertRate, "records/s");
        bystanders.report(scores);
        scores.atMost(
                "Growth from a tenth, storing a record",
                1.5,
                rest.microsOfLast(count / 20),
                first.microsOfLast(count / 20),
                "us");

        double again = new Sending(site, firstFile).finish("unchanged").seconds()
                + new Sending(site, restFile).finish("unchanged").seconds();
        scores.atLeast("The same upload again, against the first", 2, count / again, rate, "records/s");

        Crowd.ask(site, 3 * setup.seconds, workload::any);
        scores.atMost(
                "Growth from a tenth, one look-up", 1.5, 1e3 * lookUpMillis(site, count), 1e3 * earlyLookUp, "us");
    }

    void disk() throws Exception {
        Reports.count(setup.master());
        scores.atMost("Disk", 1_500, (double) setup.master().bytesOnDisk() / setup.workload.count(), "bytes a record");
    }

    void lookUps() throws Exception {
        BenchSite site = setup.runningMaster();
        long bytes = 0;
        try (HttpCaller caller = site.rescuer()) {
            for (int i = 0; i < 100; i++) {
                bytes += caller.get(setup.workload.any()).expect(200).body().length;
            }
        }
        String fixed = "/fixed/" + bytes / 100;
        Crowd.ask(site, 2 * setup.seconds, () -> fixed);
        Crowd baseline = Crowd.ask(site, setup.seconds, () -> fixed);
        Crowd.ask(site, 3 * setup.seconds, setup.workload::any);
        Crowd lookUps = Crowd.ask(site, setup.seconds, setup.workload::any);
        scores.atLeast(
                "Look-ups by 100 clients, against fixed bytes",
                setup.target(0.55, 0.4),
                lookUps.rate(),
                baseline.rate(),
                "a second");
        scores.note("  %,d bytes, median %.1f ms, p99 %.1f ms"
                .formatted(bytes / 100, lookUps.timings().medianMillis(), lookUps.p99()));
        scores.none("Errors among 100 clients", lookUps.errors() + baseline.errors());
    }

    void nearMatches() throws Exception {
        BenchSite site = setup.runningMaster();
        Crowd.ask(site, 3 * setup.seconds, setup.workload::any);
        double lookUp = lookUpMillis(site, setup.workload.count());
        scores.atMost("Near matches, against one look-up", 10, nearMatchMillis(site), lookUp, "ms");
    }

    /** Returns the record's address. */
    private static String register(BenchSite site, Map<Field, String> record) throws IOException {
        Map<String, String> json = new HashMap<>();
        record.forEach((field, value) -> json.put(field.id(), value));
        try (HttpCaller caller = site.administrator()) {
            caller.send("POST", BenchSite.BEACONS, json).answer().expect(201);
        }
        return Workload.path(Workload.id(record));
    }

    private double lookUpMillis(BenchSite site, int held) throws Exception {
        try (HttpCaller caller = site.rescuer()) {
            return Timings.of(
                            LOOK_UPS,
                            number -> caller.get(setup.workload.anyOf(held)).expect(200))
                    .medianMillis();
        }
    }

    /** Each is a registered ID with one digit miscopied. The few that are thereby another registered ID are left out. */
    private double nearMatchMillis(BenchSite site) throws Exception {
        Timings misses = new Timings();
        try (HttpCaller caller = site.rescuer()) {
            for (int number = 0; number < LOOK_UPS; number++) {
                char[] path = setup.workload.any().toCharArray();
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
