package org.openibrd.cli;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.text.RefusedException;

/** A site served by a process of its own, run from the same code as this one. */
public final class SiteProcess implements AutoCloseable {
    private static final Duration START = Duration.ofMinutes(3);

    private final Config config;
    private final Path output;
    private final Process process;

    /** Starts it without waiting. Its environment holds no IBRD_ variable but those given. */
    public SiteProcess(Home home, Map<String, String> environment) throws IOException {
        config = Config.load(home, environment);
        output = Home.privateFolder(home.logs()).resolve("console.log");
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--enable-native-access=ALL-UNNAMED",
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "serve",
                        "--home",
                        home.root().toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(output.toFile()));
        builder.environment().keySet().removeIf(name -> name.startsWith("IBRD_"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    public Config config() {
        return config;
    }

    public long pid() {
        return process.pid();
    }

    /** Waits until it serves look-ups. */
    public SiteProcess awaitHealth() throws IOException, InterruptedException {
        long deadline = System.nanoTime() + START.toNanos();
        while (!isHealthy()) {
            if (process.waitFor(100, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
                throw RefusedException.unavailable(
                        "Site " + config.siteName() + " did not start:\n" + Files.readString(output));
            }
        }
        return this;
    }

    /** Ends it as {@code kill -9} does. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private boolean isHealthy() {
        try {
            HttpURLConnection health = (HttpURLConnection)
                    URI.create(config.listenUrl() + "/health").toURL().openConnection();
            health.setReadTimeout(10_000);
            return health.getResponseCode() == HttpURLConnection.HTTP_OK;
        } catch (IOException notYet) {
            return false;
        }
    }
}
