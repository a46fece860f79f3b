package org.openibrd.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** What Jazzer calls, by the method's name. scripts/fuzz sets the properties. */
public final class Fuzzer {
    private static final Target TARGET =
            Target.valueOf(System.getProperty("fuzz.target").toUpperCase(Locale.ROOT));
    private static final Path SCRATCH = Path.of(System.getProperty("fuzz.scratch"));

    private Fuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        TARGET.accepts(input, SCRATCH);
    }
}
