package org.openibrd.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Other makers' programs that a test needs. Without one the test is skipped, except under CI, where it fails. */
public final class Programs {
    private Programs() {}

    /** The first of these names that is on PATH. */
    public static Path find(String debianPackage, String... names) {
        Optional<Path> found = Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), debianPackage);
        return found.orElseThrow();
    }

    public static void require(boolean installed, String debianPackage) {
        String absent = "This test needs Debian's " + debianPackage + ".";
        assertThat(installed || !"true".equals(System.getenv("CI"))).as(absent).isTrue();
        assumeTrue(installed, absent);
    }
}
