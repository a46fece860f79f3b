package org.openibrd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.Waits.eventually;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launchers' class-data archive, with the real scripts and Java, and a small program in the place of the site. */
@Tag("slow")
class ClassArchiveTest {
    private static final String SECRET = "tall-mast-71-gull";
    private static final String PROGRAM = """
            package org.openibrd.cli;
            public class Main {
                public static void main(String[] arguments) throws Exception {
                    System.out.println("ready");
                    System.in.read();
                }
            }""";

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();

    @BeforeEach
    void build() throws IOException {
        Path source = Files.writeString(folder.resolve("Main.java"), PROGRAM);
        run("javac", "-proc:none", "-cp", folder.toString(), "-d", folder.toString(), source.toString());
        run("jar", "-cf", folder.resolve("node.jar").toString(), "-C", folder.toString(), "org");
    }

    @AfterEach
    void stop() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void sitesMakeItWhileTheyServeAndDoWithoutItIfItIsDamagedOrStale() throws IOException {
        assertThat(startsFromArchive("serve")).isFalse();
        assertThat(startsFromArchive("serve")).isFalse();
        eventually(() -> assertThat(files(".jsa")).hasSize(1));
        stop();
        Path archive = files(".jsa").getFirst();
        assertThat(startsFromArchive("show")).isTrue();
        assertThat(new String(Files.readAllBytes(archive), UTF_8).contains(SECRET))
                .isFalse();

        eventually(() -> assertThat(files(".names")).isEmpty());
        Files.setLastModifiedTime(folder.resolve("node.jar"), FileTime.from(Instant.now()));
        assertThat(startsFromArchive("show")).isFalse();
        assertThat(startsFromArchive("serve")).isFalse();
        eventually(() -> assertThat(startsFromArchive("show")).isTrue());
        stop();

        assertThat(archive.toFile().setWritable(true)).isTrue();
        try (RandomAccessFile file = new RandomAccessFile(archive.toFile(), "rw")) {
            file.seek(100_000);
            file.writeChars("damaged");
        }
        assertThat(startsFromArchive("serve")).isFalse();
        eventually(() -> assertThat(startsFromArchive("show")).isTrue());
    }

    @Test
    void aSiteStartsWhereNoArchiveCanBeKept() throws IOException {
        Files.writeString(folder.resolve("openibrd"), "a file, where the folder should be");

        assertThat(startsFromArchive("serve")).isFalse();
    }

    @Test
    void nothingIsWrittenOutsideACacheWhoseNameJavaWouldMisread() throws IOException {
        Path cache = Files.createDirectory(folder.resolve("ann:lee"));
        assertThat(startsFromArchive("serve", cache)).isFalse();
        assertThat(folder.resolve("ann")).doesNotExist();
        assertThat(cache).isEmptyDirectory();
    }

    private boolean startsFromArchive(String command) throws IOException {
        return startsFromArchive(command, folder);
    }

    /** It must start, and Java must say nothing. A site is left running. */
    private boolean startsFromArchive(String command, Path cache) throws IOException {
        Path loaded = folder.resolve("loaded-" + started.size());
        Path errors = folder.resolve("errors-" + started.size());
        ProcessBuilder builder = new ProcessBuilder(
                        "bash",
                        "-euc",
                        ". \"$0\"; ARCHIVE_DELAY=1; run_ibrd \"$@\"",
                        Path.of("../scripts/lib/run.sh").toAbsolutePath().toString(),
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        folder.resolve("node.jar").toString(),
                        command)
                .redirectError(errors.toFile());
        builder.environment().keySet().removeAll(List.of("CACHE_DIRECTORY", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        builder.environment().put("XDG_CACHE_HOME", cache.toString());
        builder.environment()
                .put("IBRD_JAVA_OPTS", "-Xmx64m -Dpassword=" + SECRET + " -Xlog:class+load:file=" + loaded);
        Process process = builder.start();
        started.add(process);
        assertThat(process.inputReader(UTF_8).readLine()).isEqualTo("ready");
        assertThat(errors).isEmptyFile();
        if (!command.equals("serve")) {
            process.getOutputStream().close();
        }
        return Files.readString(loaded).contains("org.openibrd.cli.Main source: shared objects file");
    }

    private List<Path> files(String ending) {
        Path classes = folder.resolve("openibrd/classes");
        return Arrays.stream(classes.toFile().list((parent, name) -> name.endsWith(ending)))
                .map(classes::resolve)
                .toList();
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
