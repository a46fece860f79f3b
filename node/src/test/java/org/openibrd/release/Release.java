package org.openibrd.release;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A release named in scripts/releases.txt. Its program is built from its commit when first needed, and then kept. */
public record Release(String version) {
    public static final Path ROOT = Path.of(System.getProperty("project.root"));
    public static final Release FIRST = new Release("1.0.0");

    private static final Map<String, Path> BUILT = new ConcurrentHashMap<>();

    public static List<Release> all() throws IOException {
        return Files.readAllLines(ROOT.resolve("scripts/releases.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> new Release(line.split(" ")[0]))
                .toList();
    }

    /** Its unpacked archive: bin, lib, conf and docs. */
    public Path folder() {
        assumeFalse(Boolean.getBoolean("test.quick"), "scripts/test --quick builds no release");
        return BUILT.computeIfAbsent(version, Release::build);
    }

    public Path jar(String module) {
        return folder().resolve("lib").resolve(module + "-" + version + ".jar");
    }

    public Launcher launcher() {
        return new Launcher(List.of(folder().resolve("bin/ibrd").toString()));
    }

    @Override
    public String toString() {
        return version;
    }

    private static Path build(String version) {
        try {
            String output = Launcher.output(
                    new ProcessBuilder(ROOT.resolve("scripts/build-release").toString(), version));
            return Path.of(output.lines().toList().getLast());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
