package org.openibrd.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.openibrd.ledger.Ledger;

/** The simulation, loaded afresh with one piece of the shipping source changed. */
final class Mutant extends URLClassLoader {
    /** The packages that can see the changed class. All others are shared with the test. */
    private static final Pattern RELOADED =
            Pattern.compile("org\\.openibrd\\.(ledger|sites|replication|soap|auth|accounts|registry|simulation)\\..*");

    private Mutant(Path classes) throws IOException {
        super(
                new URL[] {classes.toUri().toURL(), home(Ledger.class), home(Simulation.class)},
                Mutant.class.getClassLoader());
    }

    /** Compiles the file, named from {@code org/openibrd}, into the folder, with the one text in place of the other. */
    static Mutant of(Path folder, String file, String right, String wrong) throws IOException {
        Path original = Path.of(System.getProperty("project.root"), "node/src/main/java/org/openibrd", file);
        assertThat(Files.readString(original)).containsOnlyOnce(right);
        Path source = Files.writeString(
                folder.resolve(original.getFileName()),
                Files.readString(original).replace(right, wrong));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        errors,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-d",
                        folder.toString(),
                        source.toString());
        assertThat(status).as(errors::toString).isZero();
        return new Mutant(folder);
    }

    /** As {@link Simulation#failure}. */
    Optional<String> failure(long seed) {
        try {
            Object failure = loadClass(Simulation.class.getName())
                    .getMethod("failure", long.class)
                    .invoke(null, seed);
            return ((Optional<?>) failure).map(String::valueOf);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!RELOADED.matcher(name).matches()) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded == null ? findClass(name) : loaded;
        }
    }

    private static URL home(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
