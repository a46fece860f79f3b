package org.openibrd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Dialect;
import org.openibrd.sites.Invitation;

/**
 * The sites and servers of one run on one database. Each is made when a row first asks for it. Rows share the stored
 * records, but each row starts its own sites, so that it meets the same cold JVM alone as in a whole run.
 */
final class Setup implements AutoCloseable {
    final Dialect dialect;
    final int seconds;
    final Path folder = Files.createTempDirectory("run");
    final Workload workload;
    final SyncBaselines baselines;

    private final List<BenchSite> sites = new ArrayList<>();
    private @Nullable Postgres first;
    private @Nullable Postgres second;
    private @Nullable BenchSite master;
    private @Nullable BenchSite slave;

    /** A new site, and the seconds that its first copy took. */
    record Copy(BenchSite site, double seconds) {}

    Setup(Dialect dialect, Workload workload, int seconds, SyncBaselines baselines) throws IOException {
        this.baselines = baselines;
        this.dialect = dialect;
        this.seconds = seconds;
        this.workload = workload;
    }

    double target(double onSqlite, double onPostgres) {
        return dialect == Dialect.SQLITE ? onSqlite : onPostgres;
    }

    /** The server of masters and publishers. */
    Postgres firstPostgres() throws IOException, SQLException {
        if (first == null) {
            first = new Postgres(folder.resolve("postgres1"));
        }
        return first;
    }

    /** The server of slaves and subscribers. */
    Postgres secondPostgres() throws IOException, SQLException {
        if (second == null) {
            second = new Postgres(folder.resolve("postgres2"));
        }
        return second;
    }

    /** An empty site, stopped. */
    BenchSite found() throws IOException, SQLException {
        String name = "master" + sites.size();
        BenchSite site = BenchSite.found(
                folder.resolve(name),
                dialect == Dialect.SQLITE ? "" : firstPostgres().create(name));
        sites.add(site);
        return site;
    }

    /** The original must be running. Its copy is stopped. */
    Copy copy(BenchSite original) throws Exception {
        String name = "slave" + sites.size();
        String database = dialect == Dialect.SQLITE ? "" : secondPostgres().create(name);
        Invitation invitation = original.invite();
        long start = System.nanoTime();
        BenchSite site = original.copyTo(folder.resolve(name), database, invitation);
        sites.add(site);
        return new Copy(site, Timings.secondsSince(start));
    }

    /** Spares later rows the loading. */
    void keepAsMaster(BenchSite loaded) {
        master = loaded;
    }

    /** Spares later rows the copying. */
    void keepAsSlave(BenchSite copied) {
        slave = copied;
    }

    /** The site that holds the workload's records. */
    BenchSite master() throws IOException, SQLException {
        if (master == null) {
            BenchSite site = found();
            site.load(workload.count());
            master = site;
        }
        return master;
    }

    BenchSite runningMaster() throws Exception {
        BenchSite site = master();
        if (!site.started()) {
            Reports.count(site);
            site.start("/health");
        }
        return site;
    }

    /** It holds all that the master holds, and both are running. */
    BenchSite runningSlave() throws Exception {
        BenchSite original = runningMaster();
        BenchSite site = slave == null ? copy(original).site() : slave;
        slave = site;
        Reports.count(site);
        site.start("/health");
        site.awaitSyncWith(original);
        site.awaitSearches(workload.spread(0));
        return site;
    }

    void stopSites(Scores scores) throws IOException {
        for (BenchSite site : sites) {
            site.stop(scores);
        }
    }

    @Override
    public void close() throws IOException {
        sites.forEach(BenchSite::kill);
        if (first != null) {
            first.close();
        }
        if (second != null) {
            second.close();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
