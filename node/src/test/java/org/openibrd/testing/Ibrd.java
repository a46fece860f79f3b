package org.openibrd.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Map;
import org.openibrd.cli.Main;
import org.openibrd.cli.Shell;

/** Runs the {@code ibrd} command in this process. */
public final class Ibrd {
    public record Result(int status, byte[] bytes, String err) {
        public String out() {
            return new String(bytes, UTF_8);
        }

        /** The output of a command that must have succeeded, without its line end. */
        public String ok() {
            assertThat(status).as(err).isZero();
            return out().strip();
        }
    }

    private Ibrd() {}

    public static Result run(Object... arguments) {
        return feed(new byte[0], arguments);
    }

    public static Result feed(byte[] input, Object... arguments) {
        return in(Map.of(), input, arguments);
    }

    public static Result in(Map<String, String> environment, byte[] input, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        Shell shell = new Shell(environment, new ByteArrayInputStream(input), out, new PrintWriter(err));
        int status =
                Main.run(shell, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Result(status, out.toByteArray(), err.toString());
    }
}
