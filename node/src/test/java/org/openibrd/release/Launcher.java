package org.openibrd.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openibrd.testing.Ibrd;

/** Runs a release's {@code ibrd} as a process. */
public record Launcher(List<String> command) {
    /** The same program with its clock set back. This needs faketime. */
    Launcher daysAgo(int days) {
        return new Launcher(Stream.concat(
                        Stream.of("faketime", "-m", "--exclude-monotonic", "-f", "-" + days + "d"), command.stream())
                .toList());
    }

    public Ibrd.Result run(Object... arguments) {
        try {
            Path out = Files.createTempFile("ibrd", ".out");
            Path err = Files.createTempFile("ibrd", ".err");
            Process process = builder(arguments)
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                process.onExit().orTimeout(5, TimeUnit.MINUTES).join();
                return new Ibrd.Result(process.exitValue(), Files.readAllBytes(out), Files.readString(err));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a program prints. It must succeed. */
    static String output(ProcessBuilder program) throws IOException {
        Process process = program.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }

    ProcessBuilder builder(Object... arguments) {
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(command.stream(), Stream.of(arguments).map(String::valueOf))
                        .toList());
        builder.environment().keySet().removeIf(name -> name.startsWith("IBRD_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("IBRD_JAVA_OPTS", "-Xmx256m -XX:+UseSerialGC -XX:TieredStopAtLevel=1");
        return builder;
    }
}
