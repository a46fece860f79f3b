package org.openibrd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.openibrd.cli.Logging;
import org.openibrd.db.Dialect;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures the rows of docs/performance.md, one at a time. scripts/bench gives it a temporary folder, and clears up. */
@Command(name = "scripts/bench", description = "Measure a site beside its baselines.")
public final class Bench implements Callable<Integer> {
    private final Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    private final Scores common = new Scores("");
    private int status;

    @Option(names = "--records", paramLabel = "N", description = "From 10000 to 4000000. Default: 1000000")
    private int records = 1_000_000;

    @Option(names = "--db", paramLabel = "sqlite|postgresql", description = "Default: both")
    private Set<Dialect> databases = EnumSet.allOf(Dialect.class);

    @Option(names = "--searches", description = "Measure only the searches.")
    private boolean onlySearches;

    @Option(names = "--help", usageHelp = true, description = "Show this.")
    boolean help;

    public static void main(String[] arguments) {
        Logging.toStandardError();
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroyForcibly)));
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        if (records < (onlySearches ? 1_000 : 10_000) || records > 4_000_000) {
            System.err.println("--records must be from 10000 to 4000000, or from 1000 with --searches.");
            return 2;
        }
        common.note("%,d records, %d cores, Java %s"
                .formatted(records, Runtime.getRuntime().availableProcessors(), Runtime.version()));
        if (onlySearches) {
            searches();
            return status;
        }
        decode();
        Workload workload = Workload.generate(folder, records);
        try (Postgres first = new Postgres(folder.resolve("postgres1"));
                Postgres second = new Postgres(folder.resolve("postgres2"))) {
            PlainTable.OnPostgres plain = PlainTable.onPostgres(first, second, workload);
            common.note("PostgreSQL's plain table: %,.0f inserts/s, %,.0f records/s copied, %.2f ms an edit"
                    .formatted(plain.insertRate(), plain.copyRate(), plain.editMillis()));
            for (Dialect dialect : databases) {
                Scores scores = new Scores(name(dialect));
                double insertRate =
                        dialect == Dialect.SQLITE ? PlainTable.onSqlite(folder, records) : plain.insertRate();
                try (BenchSite master = BenchSite.found(home(dialect, "master"), url(dialect, first))) {
                    new OneSite(master, workload, scores).measure(insertRate);
                    master.kill();
                    new Replication(master, workload, scores)
                            .measure(home(dialect, "slave"), url(dialect, second), plain);
                } catch (IOException e) {
                    failed(scores, e);
                }
                try {
                    if (dialect == Dialect.SQLITE) {
                        TenSlaves.measure(folder, scores);
                    }
                } catch (IOException e) {
                    failed(scores, e);
                }
            }
        }
        return status;
    }

    private void searches() throws Exception {
        for (Dialect dialect : databases) {
            try (Postgres server = dialect == Dialect.SQLITE ? null : new Postgres(folder.resolve("postgres1"));
                    BenchSite site =
                            BenchSite.found(home(dialect, "master"), server == null ? "" : server.create("site"))) {
                Scores scores = new Scores(name(dialect));
                site.load(records);
                scores.note("Loaded, in %,d bytes a record".formatted(site.bytesOnDisk() / records));
                site.start("/health");
                new NameSearches(site, scores).measure();
            }
        }
    }

    /** The other parts are still worth having. */
    private void failed(Scores scores, IOException failure) {
        scores.note("FAILED, so the rest of this part was not measured: " + failure);
        status = 1;
    }

    private void decode() throws RunnerException {
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include(DecodeBenchmark.class.getSimpleName())
                        .forks(1)
                        .warmupIterations(2)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(2)
                        .measurementTime(TimeValue.seconds(1))
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()) {
            common.note("Decoding, %s: %,.0f a second on one thread"
                    .formatted(
                            result.getPrimaryResult().getLabel(),
                            result.getPrimaryResult().getScore()));
        }
    }

    private Path home(Dialect dialect, String role) {
        return folder.resolve(name(dialect) + "-" + role);
    }

    private static String url(Dialect dialect, Postgres server) throws SQLException {
        return dialect == Dialect.SQLITE ? "" : server.create("site");
    }

    private static String name(Dialect dialect) {
        return dialect.name().toLowerCase(Locale.ROOT);
    }
}
