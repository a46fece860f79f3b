package org.openibrd.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openibrd.app.Node;
import org.openibrd.app.SiteSetup;
import org.openibrd.app.UploadModule;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.cli.Main;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.sites.Invitation;
import org.openibrd.sites.Invitations;
import org.openibrd.upload.Tally;

/** A site under measurement: a process of its own, with the launcher's options and a heap of 256 MB. */
final class BenchSite {
    static final String BEACONS = "/api/v1/beacons";

    /** As for the launcher. They can start a profiler. */
    private static final String JAVA_OPTIONS =
            System.getenv().getOrDefault("IBRD_JAVA_OPTS", "").strip();

    /** An administrator's token and a rescue centre's. They are valid at every site of a federation. */
    record Keys(String admin, String sar) {}

    final Config config;
    final Keys keys;
    private @Nullable Process process;

    private BenchSite(Config config, Keys keys) {
        this.config = config;
        this.keys = keys;
    }

    static BenchSite found(Path home, String database) throws IOException {
        SiteSetup setup = setup(home, database);
        setup.found();
        try (Node node = Node.open(setup.config(), InstantSource.system())) {
            Actor operator = new Actor.CommandLine();
            node.accounts.add(operator, "rescue", Role.SAR, Set.of(), "");
            return new BenchSite(
                    node.config,
                    new Keys(
                            node.tokens.issue(operator, SiteSetup.FIRST_ADMINISTRATOR),
                            node.tokens.issue(operator, "rescue")));
        }
    }

    static SiteSetup setup(Path home, String database) throws IOException {
        return new SiteSetup(new Home(home), settings(home, database), Map.of(), InstantSource.system());
    }

    /** Stores the records as an upload does, but without a file or HTTP, for a run that does not time the upload. */
    void load(int count) throws IOException, SQLException {
        try (Node node = Node.open(config, InstantSource.system())) {
            Tally tally = new UploadModule(node)
                    .uploads.load(new Actor.CommandLine(), new SampleRegistrations(Workload.SEED), count);
            if (tally.failed() > 0) {
                throw new IOException("Not every record was stored: " + tally);
            }
        }
        if (config.sqliteFile().isEmpty()) {
            // Autovacuum would do this within minutes, and meanwhile slow the search and the scan alike.
            try (Connection database = database()) {
                Sql.run(database, "VACUUM search_row, search_word", "ANALYZE");
            }
        }
    }

    Invitation invite() {
        try (Node node = Node.open(config, InstantSource.system())) {
            return node.invitations.issue(Invitations.USUAL_LIFE);
        }
    }

    /** Runs {@code ibrd init --join}, which ends when the new site holds the whole registry. */
    BenchSite copyTo(Path home, String database, Invitation invitation) throws IOException, InterruptedException {
        List<String> init = new ArrayList<>(List.of("init", "--home", home.toString(), "--join", invitation.token()));
        init.addAll(List.of("--site", home.getFileName().toString()));
        settings(home, database)
                .forEach((setting, value) -> init.addAll(List.of("--set", setting.name() + "=" + value)));
        Process copying = java(console(home), Main.class, init);
        if (!copying.waitFor(1, TimeUnit.HOURS)
                || !Files.readString(console(home)).contains("the whole registry")) {
            throw new IOException("The copy failed: " + Files.readString(console(home)));
        }
        return new BenchSite(Config.load(new Home(home), Map.of()), keys);
    }

    /** Returns the seconds from the start of the process until it has answered the request. */
    double start(String path) throws Exception {
        long start = System.nanoTime();
        Path home = config.home().root();
        Process started = java(console(home), MeasuredServer.class, List.of(home.toString()));
        process = started;
        Timings.await(Duration.ofMillis(20), () -> {
            if (!started.isAlive()) {
                throw new IOException("The site did not start: " + Files.readString(console(home)));
            }
            try (HttpCaller caller = rescuer()) {
                return caller.get(path).status() == 200;
            } catch (ConnectException notYet) {
                return false;
            }
        });
        return Timings.secondsSince(start);
    }

    /** A new site refuses searches until it has built all their tables. */
    void awaitSearches(String hexId) throws Exception {
        String search = BEACONS + "?q=" + hexId;
        try (HttpCaller caller = rescuer()) {
            Timings.await(Duration.ofMillis(100), () -> caller.get(search).status() != 503);
            if (!caller.get(search).expect(200).text().contains(hexId)) {
                throw new IOException("A search at the new site does not find " + hexId);
            }
        }
    }

    HttpCaller rescuer() throws IOException {
        return new HttpCaller(config.get(Settings.WEB_PORT), keys.sar());
    }

    HttpCaller administrator() throws IOException {
        return new HttpCaller(config.get(Settings.WEB_PORT), keys.admin());
    }

    Connection database() throws SQLException {
        return DriverManager.getConnection(
                config.sqliteFile().map(file -> "jdbc:sqlite:" + file).orElseGet(() -> config.get(Settings.DB_URL)));
    }

    long changesHeld() throws SQLException {
        try (Connection database = database()) {
            return changesHeld(database);
        }
    }

    private static long changesHeld(Connection database) throws SQLException {
        return Sql.number(database, "SELECT sum(number) FROM ledger_origin");
    }

    long bytesOnDisk() throws SQLException {
        try (Connection database = database()) {
            return Sql.number(
                    database,
                    config.sqliteFile().isPresent()
                            ? "SELECT page_count * page_size FROM pragma_page_count(), pragma_page_size()"
                            : "SELECT pg_database_size(current_database())");
        }
    }

    double cpuSeconds() {
        return requireNonNull(process).info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    /** To and from sockets and files alike, as Linux counts them. */
    long bytesReadAndWritten() throws IOException {
        return Files.readAllLines(
                        Path.of("/proc", Long.toString(requireNonNull(process).pid()), "io"))
                .stream()
                .filter(line -> line.startsWith("rchar:") || line.startsWith("wchar:"))
                .mapToLong(
                        line -> Long.parseLong(line.substring("rchar:".length()).strip()))
                .sum();
    }

    boolean started() {
        return process != null;
    }

    void awaitSyncWith(BenchSite other) throws Exception {
        // A new connection for each look would take CPU from the sites.
        try (Connection own = database();
                Connection others = other.database()) {
            Timings.await(Duration.ofMillis(20), () -> changesHeld(own) == changesHeld(others));
        }
    }

    /** Runs {@code ibrd} on this site's home, and returns the seconds that it took. */
    double command(String... arguments) throws IOException, InterruptedException {
        Path home = config.home().root();
        Path output = home.resolveSibling("command.log");
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("--home", home.toString()));
        long start = System.nanoTime();
        if (java(output, Main.class, all).waitFor() != 0) {
            throw new IOException("ibrd " + String.join(" ", arguments) + " failed: " + Files.readString(output));
        }
        return Timings.secondsSince(start);
    }

    /** A site that runs out of heap exits. One whose query log cannot keep up says so. */
    void stop(Scores scores) throws IOException {
        if (process == null) {
            return;
        }
        scores.none("Exits of a site in a 256 MB heap", process.isAlive() ? 0 : 1);
        if (!JAVA_OPTIONS.isEmpty()) {
            // A profiler writes its file as the JVM exits.
            process.destroy();
            process.onExit().join();
        }
        kill();
        List<String> warnings = Files.readAllLines(console(config.home().root())).stream()
                .filter(line -> line.contains(" WARNING ") || line.contains(" SEVERE "))
                .filter(line -> !line.contains(" Alarm: "))
                .toList();
        scores.none(
                "Gaps in a query log",
                warnings.stream().filter(line -> line.contains("were dropped")).count());
        warnings.stream().limit(5).forEach(line -> scores.note("  logged: " + line));
    }

    void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
            process = null;
        }
    }

    private static Map<Setting<?>, String> settings(Path home, String database) throws IOException {
        try (ServerSocket web = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket sync = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return Map.of(
                    Settings.SITE_NAME, home.getFileName().toString(),
                    Settings.WEB_PORT, Integer.toString(web.getLocalPort()),
                    Settings.SYNC_PORT, Integer.toString(sync.getLocalPort()),
                    Settings.DB_URL, database,
                    Settings.BACKUP_EVERY, "0h");
        }
    }

    private static Process java(Path output, Class<?> main, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-Xmx256m",
                "-XX:+UseParallelGC",
                "-XX:NewRatio=1",
                "-XX:+UseTransparentHugePages",
                "-XX:FreqInlineSize=75",
                "-XX:InlineSmallCode=600",
                // A killed JVM would leave a file in /tmp.
                "-XX:+PerfDisableSharedMem",
                "-XX:+ExitOnOutOfMemoryError",
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                "-cp",
                System.getProperty("java.class.path")));
        if (!JAVA_OPTIONS.isEmpty()) {
            command.addAll(List.of(JAVA_OPTIONS.split("\\s+")));
        }
        command.add(main.getName());
        command.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("IBRD_"));
        return builder.start();
    }

    private static Path console(Path home) {
        return home.resolveSibling(home.getFileName() + ".log");
    }
}
