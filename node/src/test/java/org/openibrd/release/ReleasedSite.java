package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.registry.Field;
import org.openibrd.sites.Invitation;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Waits;

/**
 * A site on loopback that a release's own program runs. Each command starts a JVM, so prefer HTTP, and run commands at
 * today's sites where either would do.
 */
public final class ReleasedSite implements AutoCloseable {
    public final Path home;
    /** Empty at a site that joined. */
    public final String adminPassword;

    private final Launcher launcher;
    private final int port = FreePorts.take();
    private @Nullable Process process;

    private ReleasedSite(Launcher launcher, Path folder, String name, Object... options) {
        this.launcher = launcher;
        home = folder.resolve(name);
        Stream<Object> init = Stream.of("init", "--site", name, "--port", port, "--sync-port", FreePorts.take());
        adminPassword = run(Stream.concat(init, Stream.of(options)).toArray()).ok();
    }

    /** Makes the home {@code folder/name}, with any further options of {@code ibrd init}. */
    public static ReleasedSite found(Release release, Path folder, String name, Object... options) {
        return found(release.launcher(), folder, name, options);
    }

    static ReleasedSite found(Launcher launcher, Path folder, String name, Object... options) {
        return new ReleasedSite(launcher, folder, name, options);
    }

    public static ReleasedSite join(Release release, Path folder, String name, String invitation) {
        return found(release, folder, name, "--join", invitation);
    }

    /** Runs a command on this home. */
    public Ibrd.Result run(Object... arguments) {
        return run(launcher, arguments);
    }

    Ibrd.Result run(Launcher program, Object[] arguments) {
        return program.run(
                Stream.concat(Stream.of(arguments), Stream.of("--home", home)).toArray());
    }

    /** Returns once it serves look-ups. */
    public ReleasedSite serve() {
        return serve(launcher);
    }

    ReleasedSite serve(Launcher program) {
        Path log = home.resolveSibling(home.getFileName() + ".log");
        try {
            Process started = program.builder("serve", "--home", home)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start();
            process = started;
            try {
                Waits.eventually(() -> assertThat(!started.isAlive()
                                || new Http(url()).get("/health").status() == 200)
                        .isTrue());
                assertThat(started.isAlive()).as(Files.readString(log)).isTrue();
            } catch (RuntimeException e) {
                kill();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return this;
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public Invitation invitation() {
        return Invitation.parse(run("site", "invite").ok());
    }

    /** A new API token of an account, which works at every site. */
    public String token(String account) {
        return run("user", "token", account).ok();
    }

    public Http api(String token) {
        return new Http(url()).header("Authorization", "Bearer " + token);
    }

    public Http.Response lookUp(String token, String hexId) {
        return api(token).get("/api/v1/beacons/" + hexId);
    }

    public Http.Response register(String token, Map<Field, String> fields) {
        return api(token).call("POST", "/api/v1/beacons", byName(fields), "Content-Type", "application/json");
    }

    /** Stops it as an operator does. It can be served again. */
    public void stop() {
        if (process != null) {
            process.destroy();
            process.onExit().join();
        }
    }

    /** Ends it as {@code kill -9} does. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        kill();
    }

    static Map<String, String> byName(Map<Field, String> fields) {
        Map<String, String> named = new HashMap<>();
        fields.forEach((field, value) -> named.put(field.id(), value));
        return named;
    }
}
