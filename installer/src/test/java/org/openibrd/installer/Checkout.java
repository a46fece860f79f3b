package org.openibrd.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the tests take from the checkout. */
final class Checkout {
    static final Path ROOT = Path.of(System.getProperty("project.root"));

    private Checkout() {}

    static Path archive() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("installer/target"))) {
            return files.filter(file -> file.toString().endsWith(".tar.gz"))
                    // An earlier version's archive may still be there.
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow();
        }
    }

    /** The first block of commands after a heading of the manual, whole, for a shell to run as it is written. */
    static String commands(String page, String heading) throws IOException {
        Matcher block = Pattern.compile("(?ms)^#+ " + Pattern.quote(heading) + "$.*?^```sh\n(.*?)^```")
                .matcher(Files.readString(ROOT.resolve("docs").resolve(page)));
        assertThat(block.find()).as("the commands under '%s'", heading).isTrue();
        return block.group(1);
    }
}
