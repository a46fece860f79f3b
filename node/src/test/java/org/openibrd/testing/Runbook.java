package org.openibrd.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;

/** Takes a drill's commands from the manual, so that the two cannot drift apart. */
public final class Runbook {
    private Runbook() {}

    /** From docs/runbook.md. */
    public static List<String> commands(String heading) throws IOException {
        return commands("runbook", heading);
    }

    /** The {@code ibrd} lines in the code blocks under a heading, up to the next heading, without their comments. */
    public static List<String> commands(String page, String heading) throws IOException {
        List<String> commands = new ArrayList<>();
        boolean inSection = false;
        boolean inCode = false;
        for (String line : Files.readAllLines(file(page))) {
            if (line.strip().startsWith("```")) {
                inCode = !inCode;
            } else if (!inCode && line.startsWith("#")) {
                inSection = line.replaceFirst("#+ ", "").equals(heading);
            } else if (inSection && inCode && line.strip().startsWith("ibrd ")) {
                commands.add(line.replaceFirst(" #.*", "").strip());
            }
        }
        assertThat(commands).as("the commands under '%s'", heading).isNotEmpty();
        return commands;
    }

    /** Every line of a page that gives a setting. */
    public static Map<Setting<?>, String> settings(String page) throws IOException {
        return Files.readAllLines(file(page)).stream()
                .filter(line -> line.matches("[a-z.-]+ = .*"))
                .map(line -> line.split(" = ", 2))
                .collect(Collectors.toMap(parts -> Settings.named(parts[0]), parts -> parts[1]));
    }

    /** Runs an {@code ibrd} line on a home, with a value for each placeholder, such as NAME. */
    public static Ibrd.Result run(String command, Path home, Map<String, String> values) {
        Stream<String> words = Stream.of(command.split(" +")).skip(1).map(word -> values.getOrDefault(word, word));
        return Ibrd.run(
                Stream.concat(words, Stream.of("--home", home.toString())).toArray());
    }

    private static Path file(String page) {
        Path inRoot = Path.of("docs", page + ".md");
        return Files.exists(inRoot) ? inRoot : Path.of("..").resolve(inRoot);
    }
}
