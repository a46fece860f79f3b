package org.openibrd.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openibrd.cli.Main;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;

/** From the launcher's start to the first look-up, after a kill. This program and release 1.0.0 take turns. */
final class Start {
    private static final int TURNS = 5;

    /** Release 1.0.0 gets a small register of its own, which can only make it quicker. */
    private static final int RELEASE_RECORDS = 100;

    private record Site(Path launcher, Path home, int port, String token) {}

    private final Setup setup;
    private final Path folder;

    private Start(Setup setup) throws IOException {
        this.setup = setup;
        folder = Files.createTempDirectory(setup.folder, "start");
    }

    static void measure(Setup setup, Scores scores) throws Exception {
        Path jar = Path.of(
                Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(jar)) {
            scores.note("The start is not measured: it needs the jars that scripts/bench builds.");
            return;
        }
        new Start(setup).measure(jar.resolve("..").normalize(), scores);
    }

    /** @param jars the checkout's {@code bench/target/lib} */
    private void measure(Path jars, Scores scores) throws Exception {
        Path checkout = jars.resolve("../../..").normalize();
        Site release = release(checkout);
        BenchSite master = setup.runningMaster();
        master.stop(scores);
        Site today = new Site(
                install(checkout, jars),
                master.config.home().root(),
                master.config.get(Settings.WEB_PORT),
                master.keys.sar());

        Timings first = new Timings();
        start(today, first, true);
        scores.figure("First answer of a new installation, which has no class archive", first.medianMillis(), "ms");
        start(release, new Timings(), false);
        Timings ofToday = new Timings();
        Timings ofRelease = new Timings();
        for (int turn = 0; turn < TURNS; turn++) {
            start(today, ofToday, false);
            start(release, ofRelease, false);
        }
        scores.atMost(
                "First answer after a kill and a start, against 1.0.0",
                0.5,
                ofToday.medianMillis(),
                ofRelease.medianMillis(),
                "ms");
    }

    private void start(Site site, Timings timings, boolean awaitArchive) throws Exception {
        long start = System.nanoTime();
        Process serving =
                process(site.launcher(), "serve", "--home", site.home()).start();
        try {
            Timings.await(Duration.ofMillis(10), () -> {
                if (!serving.isAlive()) {
                    throw new IOException("The site did not start: " + Files.readString(log()));
                }
                try (HttpCaller caller = new HttpCaller(site.port(), site.token())) {
                    return caller.get(setup.workload.anyOf(1)).status() == 200;
                } catch (IOException notYet) {
                    // A starting site opens its port for a moment, to see that it is free.
                    return false;
                }
            });
            timings.addSince(start);
            Timings.await(Duration.ofMillis(200), () -> !awaitArchive || hasArchive());
        } finally {
            serving.destroyForcibly().onExit().join();
        }
    }

    private boolean hasArchive() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("openibrd/classes"))) {
            return files.anyMatch(file -> file.toString().endsWith(".jsa"));
        }
    }

    /** Lays the checkout's program out as the installer does. Returns its launcher. */
    private Path install(Path checkout, Path jars) throws IOException {
        Path lib = Files.createDirectories(folder.resolve("program/lib"));
        for (Path source : List.of(jars, checkout.resolve("scripts/lib"))) {
            try (Stream<Path> files = Files.list(source)) {
                for (Path file : files.toList()) {
                    Files.copy(file, lib.resolve(source.relativize(file)));
                }
            }
        }
        Path launcher = Files.createDirectory(folder.resolve("program/bin")).resolve("ibrd");
        return Files.copy(checkout.resolve("installer/ibrd"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
    }

    private Site release(Path checkout) throws Exception {
        ProcessBuilder build =
                new ProcessBuilder(checkout.resolve("scripts/build-release").toString(), "1.0.0");
        Path launcher = Path.of(output(build.redirectError(log().toFile())), "bin", "ibrd");
        Path home = folder.resolve("home");
        int port;
        ProcessBuilder init;
        try (ServerSocket web = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket sync = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = web.getLocalPort();
            init = process(
                    launcher,
                    "init",
                    "--home",
                    home,
                    "--site",
                    "release",
                    "--port",
                    port,
                    "--sync-port",
                    sync.getLocalPort());
        }
        init.command().addAll(List.of("--set", "backup.every=0h"));
        if (setup.dialect == Dialect.POSTGRESQL) {
            init.command()
                    .addAll(List.of("--set", "db.url=" + setup.firstPostgres().create("release")));
        }
        output(init);
        Path records = setup.workload.file(0, RELEASE_RECORDS);
        output(process(launcher, "import", records, "--home", home));
        return new Site(launcher, home, port, output(process(launcher, "user", "token", "admin", "--home", home)));
    }

    private ProcessBuilder process(Path launcher, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(log().toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.startsWith("IBRD_") || name.equals("CACHE_DIRECTORY"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("XDG_CACHE_HOME", folder.toString());
        // A killed JVM would leave files in /tmp.
        environment.put("IBRD_JAVA_OPTS", "-Xmx256m -XX:+PerfDisableSharedMem -Djava.io.tmpdir=" + folder);
        return builder;
    }

    private String output(ProcessBuilder builder) throws IOException, InterruptedException {
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(builder.command() + " failed: " + output + Files.readString(log()));
        }
        return output.strip();
    }

    private Path log() {
        return folder.resolve("console.log");
    }
}
