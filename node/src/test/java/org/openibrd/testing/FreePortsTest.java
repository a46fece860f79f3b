package org.openibrd.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.openibrd.config.Ports;

class FreePortsTest {
    @Test
    void aPortIsGivenOnceEvenWhileNoServerListensOnIt() throws IOException {
        int port = FreePorts.take();

        assertThat(Ports.isFree(port)).isTrue();
        assertThat(FreePorts.reserve(port)).isFalse();
        assertThat(reserveInAnotherProcess(port)).isEqualTo("false");
    }

    private static String reserveInAnotherProcess(int port) throws IOException {
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        OtherProcess.class.getName(),
                        Integer.toString(port))
                .start();
        return new String(other.getInputStream().readAllBytes(), UTF_8);
    }

    static final class OtherProcess {
        private OtherProcess() {}

        public static void main(String[] arguments) {
            System.out.print(FreePorts.reserve(Integer.parseInt(arguments[0])));
        }
    }
}
