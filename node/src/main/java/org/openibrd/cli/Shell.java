package org.openibrd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openibrd.app.Node;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.journal.Entry;
import org.openibrd.rescue.FreshnessCheck;
import org.openibrd.text.Direction;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;

/** What a command gets from its surroundings: the streams, the environment and the home folder. */
public final class Shell {
    private final Map<String, String> environment;
    private final InputStream in;
    private final OutputStream bytes;
    private final PrintWriter out;
    private final PrintWriter err;

    @Option(
            names = "--home",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "The site's folder. Default: IBRD_HOME, else ./ibrd-home")
    private @Nullable Path home;

    private @Nullable ParseResult command;

    public Shell(Map<String, String> environment, InputStream in, OutputStream bytes, PrintWriter err) {
        this.environment = environment;
        this.in = in;
        this.bytes = bytes;
        this.out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(bytes, UTF_8)));
        this.err = err;
    }

    Map<String, String> environment() {
        return environment;
    }

    InputStream in() {
        return in;
    }

    /** For results. It is flushed when the command ends. */
    PrintWriter out() {
        return out;
    }

    /** Standard output, for results that are not text or are written as a stream. */
    OutputStream bytes() {
        return bytes;
    }

    /** For progress and messages. */
    PrintWriter err() {
        return err;
    }

    Home home() {
        String named = environment.getOrDefault("IBRD_HOME", "");
        return new Home(home != null ? home : Path.of(named.isEmpty() ? "ibrd-home" : named));
    }

    /** As the option does. */
    void useHome(Path folder) {
        home = folder;
    }

    Config config() {
        return Config.load(home(), environment);
    }

    Node open() {
        Node node = Node.open(config(), InstantSource.system());
        logEntry().ifPresent(node.journal::add);
        node.catchingUp.caution().ifPresent(err::println);
        if (node.membership.isRemoved()) {
            err.println(FreshnessCheck.REMOVED);
        }
        return node;
    }

    /** Asks a person at a terminal. A script is not asked, and the answer is no. */
    boolean confirm(String question) {
        Console console = in.equals(System.in) ? System.console() : null;
        if (console == null) {
            return false;
        }
        err.flush();
        String answer = console.readLine("%s [y/N] ", question);
        return answer != null && answer.strip().matches("(?i)y|yes");
    }

    int execute(ParseResult parsed) {
        command = parsed;
        return new RunLast().execute(parsed);
    }

    /** What the access log should say of the running command, if anything. */
    Optional<Entry> logEntry() {
        return Optional.ofNullable(command).flatMap(parsed -> CommandLog.entry(parsed, environment));
    }

    /** Prints rows with their columns lined up. */
    void table(List<List<String>> cells) {
        List<List<String>> rows = cells.stream()
                .map(row -> row.stream().map(Direction::natural).toList())
                .toList();
        int[] widths = new int[rows.getFirst().size()];
        rows.forEach(row ->
                Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
        for (List<String> row : rows) {
            out.println(IntStream.range(0, widths.length)
                    .mapToObj(
                            i -> row.get(i) + " ".repeat(widths[i] - row.get(i).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }
}
