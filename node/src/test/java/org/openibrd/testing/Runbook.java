package org.openibrd.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Takes a drill's commands from docs/runbook.md, so that the two cannot drift apart. */
public final class Runbook {
    private Runbook() {}

    /** The {@code ibrd} lines in the code blocks under a heading, up to the next heading, without their comments. */
    public static List<String> commands(String heading) throws IOException {
        List<String> commands = new ArrayList<>();
        boolean inSection = false;
        boolean inCode = false;
        for (String line : Files.readAllLines(file())) {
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

    /** Runs one such line on a home, with a value for each placeholder, such as NAME. */
    public static Ibrd.Result run(String command, Path home, Map<String, String> values) {
        Stream<String> words = Stream.of(command.split(" +")).skip(1).map(word -> values.getOrDefault(word, word));
        return Ibrd.run(
                Stream.concat(words, Stream.of("--home", home.toString())).toArray());
    }

    private static Path file() {
        Path inRoot = Path.of("docs", "runbook.md");
        return Files.exists(inRoot) ? inRoot : Path.of("..").resolve(inRoot);
    }
}
