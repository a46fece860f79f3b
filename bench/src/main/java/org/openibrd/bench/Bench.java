package org.openibrd.bench;

import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.openibrd.cli.Logging;
import org.openibrd.db.Dialect;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures the rows of docs/performance.md, one at a time. If it is killed, scripts/bench clears up. */
@Command(name = "scripts/bench", description = "Measure a site beside its baselines.")
public final class Bench implements Callable<Integer> {
    private boolean failed;

    @Option(names = "--records", paramLabel = "N", description = "From 1000 to 4000000. Default: 1000000")
    private int records = 1_000_000;

    @Option(names = "--db", paramLabel = "sqlite|postgresql", description = "Default: both")
    private Set<Dialect> databases = EnumSet.allOf(Dialect.class);

    @Option(
            names = "--row",
            paramLabel = "NAME",
            split = ",",
            description = "Measure only these: ${COMPLETION-CANDIDATES}. Default: all")
    private Set<Row> named = EnumSet.noneOf(Row.class);

    @Option(names = "--searches", description = "The same as --row searches.")
    private boolean searches;

    @Option(names = "--runs", paramLabel = "N", description = "Report the median of so many runs. Default: 3")
    private int runs = 3;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How long 100 clients are timed, from 1 to 60. Warm-ups grow with it. Default: 10")
    private int seconds = 10;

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
    public Integer call() throws IOException {
        if (records < 1_000 || records > 4_000_000 || runs < 1 || seconds < 1 || seconds > 60) {
            System.err.println("--records must be from 1000 to 4000000, --runs 1 or more, and --seconds from 1 to 60.");
            return 2;
        }
        if (searches) {
            named.add(Row.SEARCHES);
        }
        for (Row row : named) {
            if (row.databases(databases).isEmpty()) {
                System.err.println("The row " + row + " is not measured on that database. Leave out --db.");
                return 2;
            }
        }
        Scores common = new Scores("");
        common.note("%,d records, %d cores, Java %s"
                .formatted(records, Runtime.getRuntime().availableProcessors(), Runtime.version()));
        Map<Dialect, Scores> scores = new EnumMap<>(Dialect.class);
        databases.forEach(
                dialect -> scores.put(dialect, new Scores(dialect.name().toLowerCase(Locale.ROOT))));
        Workload workload = new Workload(records);
        for (int run = 1; run <= runs; run++) {
            common.note("Run %d of %d".formatted(run, runs));
            SyncBaselines baselines = new SyncBaselines();
            for (Map.Entry<Dialect, Scores> each : scores.entrySet()) {
                run(each.getKey(), each.getValue(), workload, baselines);
            }
        }
        System.out.printf("%nMedians, each with its lowest and highest run:%n");
        scores.values().forEach(Scores::summarise);
        return failed ? 1 : 0;
    }

    private void run(Dialect dialect, Scores scores, Workload workload, SyncBaselines baselines) throws IOException {
        try (Setup setup = new Setup(dialect, workload, seconds, baselines)) {
            for (Row row : rows(dialect)) {
                try {
                    row.measure(setup, scores);
                } catch (Exception e) {
                    // The other rows are still worth having.
                    scores.note("FAILED, so the rest of " + row + " was not measured: " + e);
                    scores.none("Failed runs of " + row, 1);
                    failed = true;
                }
                setup.stopSites(scores);
            }
        }
    }

    private List<Row> rows(Dialect dialect) {
        return EnumSet.allOf(Row.class).stream()
                .filter(row -> named.isEmpty() || named.contains(row))
                .filter(row -> row.databases(databases).contains(dialect))
                .toList();
    }
}
