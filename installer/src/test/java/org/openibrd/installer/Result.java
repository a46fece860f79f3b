package org.openibrd.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** How a command ended. */
record Result(int status, String out, String err) {
    /** Runs the command, with its input and output in files of that folder. */
    static Result of(ProcessBuilder command, String input, Path folder) throws IOException, InterruptedException {
        Process process = command.redirectInput(
                        Files.writeString(folder.resolve("in"), input).toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        assertThat(process.waitFor(15, TimeUnit.MINUTES)).isTrue();
        return new Result(
                process.exitValue(), Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
    }

    String ok() {
        assertThat(status).as(out + err).isZero();
        return out.strip();
    }

    /** The reason for a refusal. */
    String refused() {
        assertThat(status).as(out + err).isEqualTo(2);
        assertThat(err).doesNotContain("Exception", "\tat ");
        return err;
    }
}
