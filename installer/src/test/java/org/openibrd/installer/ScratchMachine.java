package org.openibrd.installer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A machine with files, accounts, processes and a loopback of its own, on which a test may use sudo as the manual does.
 * Closing it leaves nothing behind. The script src/test/machine/boot makes it.
 */
final class ScratchMachine implements AutoCloseable {
    private static final List<String> AS_ROOT =
            System.getProperty("user.name").equals("root") ? List.of() : List.of("sudo", "--non-interactive");

    private final Path folder;
    private final Process boot;
    private final String firstProcess;

    /** Each shared file or folder appears read-only in /srv, under its name. */
    ScratchMachine(Path folder, Map<String, Path> shared) throws IOException, InterruptedException {
        this.folder = folder;
        requirePrograms("/usr/bin/sudo", "/bin/ip", "/usr/bin/curl", "/usr/bin/systemd-analyze");
        // Nothing can install this right, and a container often lacks it, so CI skips too.
        assumeTrue(
                (AS_ROOT.isEmpty() || isCi())
                        && Result.of(asRoot("unshare --mount --net true"), "", folder)
                                        .status()
                                == 0,
                "This test needs root, with the right to make namespaces.");
        ProcessBuilder command = asRoot(
                "unshare --mount --net --pid --fork",
                Checkout.ROOT.resolve("installer/src/test/machine/boot").toString(),
                Files.createDirectory(folder.resolve("root")).toString(),
                System.getProperty("java.home"));
        shared.forEach((name, file) -> command.command().addAll(List.of(name, file.toString())));
        Path log = folder.resolve("boot.log");
        boot = command.redirectError(log.toFile()).start();
        firstProcess = boot.inputReader().readLine();
        assertThat(firstProcess).as(Files.readString(log)).isNotNull();
    }

    static void requirePrograms(String... programs) {
        for (String program : programs) {
            boolean present = Files.isExecutable(Path.of(program));
            String absent = "This test needs " + program + ", which .ci/run installs.";
            assertThat(present || !isCi()).as(absent).isTrue();
            assumeTrue(present, absent);
        }
    }

    /** Runs Bash commands as the ordinary user "operator", in that user's home, up to the first one that fails. */
    Result run(String commands) throws IOException, InterruptedException {
        // The root is named, and not taken from the first process, which may not have entered it yet.
        return Result.of(
                asRoot(
                        "nsenter --mount --net --pid --target " + firstProcess + " chroot",
                        folder.resolve("root").toString(),
                        "env",
                        "--ignore-environment",
                        "--chdir=/home/operator",
                        "PATH=/usr/local/bin:/usr/bin:/bin:/usr/sbin:/sbin",
                        "IBRD_JAVA_OPTS=-Xmx256m -XX:+UseSerialGC -XX:TieredStopAtLevel=1",
                        "runuser",
                        "--user=operator",
                        "--",
                        "bash",
                        "-euc",
                        commands),
                "",
                folder);
    }

    @Override
    public void close() throws IOException {
        boot.getOutputStream().close();
        boot.onExit().join();
    }

    private static ProcessBuilder asRoot(String words, String... arguments) {
        List<String> command = new ArrayList<>(AS_ROOT);
        command.addAll(List.of(words.split(" ")));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    private static boolean isCi() {
        return "true".equals(System.getenv("CI"));
    }
}
