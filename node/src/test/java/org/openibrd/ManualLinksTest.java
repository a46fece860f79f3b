package org.openibrd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every relative link in the manual leads to a file, and every anchor to a heading. */
class ManualLinksTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final Pattern FENCED_CODE = Pattern.compile("(?ms)^ *```.*?^ *```");
    private static final Pattern INLINE_CODE = Pattern.compile("`[^`]*`");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?![a-z]+:)([^)\\s]+)[^)]*\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.+)$");

    @Test
    void everyLinkAndAnchorResolves() throws IOException {
        List<Path> pages = pages();
        assertThat(pages).contains(ROOT.resolve("README.md"), ROOT.resolve("docs/runbook.md"));

        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            brokenLinks(page).forEach(link -> broken.add(ROOT.relativize(page) + ": " + link));
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void noLinkLeadsToAFileThatAnInstalledCopyLacks() throws IOException {
        List<Path> installed = Stream.of("docs", "conf", "README.md", "CONTRIBUTING.md", "NOTICE", "SECURITY.md")
                .map(name -> ROOT.resolve(name).normalize())
                .toList();

        for (Path page : pages()) {
            assertThat(links(page))
                    .as("%s", page)
                    .allMatch(link -> installed.stream().anyMatch(target(page, link)::startsWith));
        }
    }

    @Test
    void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("other.md"), "# A person's `data`\n## Twice\n## Twice\n```\n# Comment\n```\n");
        Path page = Files.writeString(folder.resolve("page.md"), """
                # Top
                [a](#top) [b](other.md#a-persons-data) [c](other.md#twice-1) [d](https://example.org/x) `[e](code.md)`
                ![f](gone.png) [g](#gone) [h](other.md#comment)
                """);

        assertThat(brokenLinks(page)).containsExactly("gone.png", "#gone", "other.md#comment");
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Stream.concat(Files.list(ROOT), Files.walk(ROOT.resolve("docs")))) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }

    private static List<String> links(Path page) throws IOException {
        String text = INLINE_CODE.matcher(withoutCodeBlocks(page)).replaceAll("");
        return RELATIVE_LINK
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static Path target(Path page, String link) {
        String file = link.split("#", 2)[0];
        return (file.isEmpty() ? page : page.resolveSibling(file)).normalize();
    }

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : links(page)) {
            String[] parts = link.split("#", 2);
            Path target = target(page, link);
            if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
                broken.add(link);
            }
        }
        return broken;
    }

    /** As GitHub makes them: lower case, no punctuation, dashes for spaces, and a number after a repeat. */
    private static List<String> anchors(Path page) throws IOException {
        Map<String, Integer> seen = new HashMap<>();
        List<String> anchors = new ArrayList<>();
        HEADING.matcher(withoutCodeBlocks(page)).results().forEach(heading -> {
            String anchor = heading.group(1)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                    .replace(' ', '-');
            int repeats = seen.merge(anchor, 1, Integer::sum) - 1;
            anchors.add(repeats == 0 ? anchor : anchor + "-" + repeats);
        });
        return anchors;
    }

    private static String withoutCodeBlocks(Path page) throws IOException {
        return FENCED_CODE.matcher(Files.readString(page)).replaceAll("");
    }
}
