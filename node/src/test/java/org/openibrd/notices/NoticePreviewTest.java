package org.openibrd.notices;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.testing.Ibrd;

class NoticePreviewTest {
    private static final Path KINDS = Path.of(System.getProperty("project.root"), "conf", "notices");
    private static final Path VOLCANO = KINDS.resolve("volcano/example.json");

    @TempDir
    Path folder;

    @Test
    void theVolcanoExampleGivesItsThreeProducts() throws Exception {
        assertThat(preview(VOLCANO, "van").ok())
                .containsSubsequence(
                        "Volcanic Activity Notice",
                        "Volcano: Okmok (CAVW #1101-29-)",
                        "Current Volcano Alert Level: ADVISORY",
                        "Previous Volcano Alert Level: NORMAL",
                        "8:52 PM AKST (20090302/0552Z)",
                        "Notice Number: 2009/A5",
                        "[General hazards]");
        assertThat(preview(VOLCANO, "vona").ok())
                .contains(
                        "(4) Current Color Code: YELLOW",
                        "(5) Previous Color Code: GREEN",
                        "(10) Summit Elevation: 3520 ft (1073 m)")
                .containsSubsequence(IntStream.rangeClosed(1, 16)
                        .mapToObj(n -> "(" + n + ") ")
                        .toList());
        assertThat(CapRules.check(preview(VOLCANO, "cap").ok()))
                .containsAllEntriesOf(Map.of(
                        "sent",
                        "2009-03-02T05:52:00-00:00",
                        "category",
                        "Geo",
                        "severity",
                        "Moderate",
                        "circle",
                        "53.383,-168.15 0"));
        assertThat(preview(VOLCANO, "fax").err()).contains("It has: van, vona, cap.");
    }

    @Test
    void aNewKindNeedsOnlyFilesHoweverTheyWereSaved() throws IOException {
        Files.writeString(folder.resolve("kind.json"), """
                \uFEFF{"subject": "strait", "fields": [{"name": "strait", "required": true}],
                 "products": [{"name": "telex", "format": "sit915", "template": "t.txt"}]}""");
        Files.writeString(folder.resolve("t.txt"), "ICE IN {{strait}}\r\n", StandardCharsets.UTF_16);

        assertThat(preview(file("{\"kind\": \"ice\", \"values\": {\"strait\": \"Øresund\"}}"), "telex")
                        .ok())
                .contains("/915/0000")
                .containsIgnoringCase("ICE IN ORESUND");
    }

    @Test
    void everyProblemOfAKindIsNamedAndATemplateRunsNoCode() throws IOException {
        Path notice = file("{\"kind\": \"ice\", \"values\": {\"strait\": \"x\"}}");
        Files.writeString(folder.resolve("kind.json"), """
                {"subject": "sea", "pubic": true, "fields": [{"name": "number", "type": "date"}],
                 "products": [{"name": "a", "template": "../secret"}]}""");
        assertThat(preview(notice, "a").err())
                .contains(
                        "Did you mean public?",
                        "cannot be named number",
                        "\"date\" must be one of",
                        "must name a file",
                        "must name a required field");

        Files.writeString(folder.resolve("kind.json"), """
                {"subject": "strait", "fields": [{"name": "strait", "required": true}],
                 "products": [{"name": "a", "template": "a.txt"}, {"name": "b", "format": "cap", "parts": {"category": "Ice"}}]}""");
        Files.writeString(folder.resolve("a.txt"), "{{strait.class.classLoader}}");
        assertThat(preview(notice, "a").err())
                .contains("Product a: The template asks for something", "Product b: CAP's category must be one of");
    }

    @Test
    void anInvalidNoticeFileIsExplained() throws IOException {
        assertThat(preview(file("{\"kind\": \"system-status\",\n\"values\": }"), "mail")
                        .err())
                .contains("line 2");
        assertThat(preview(file("{\"kind\": \"system-status\", \"values\": {\"sytem\": \"x\"}}"), "mail")
                        .err())
                .contains("Did you mean system?");
        Ibrd.Result result = preview(
                file("{\"kind\": \"system-status\", \"values\": {\"status\": \"Fine\", \"from\": \"soon\"}}"), "mail");
        assertThat(result.err())
                .contains("“Site or service” is needed.", "“Status” must be one of", "“From” must be a time");
        assertThat(result.status()).isEqualTo(1);
    }

    private Path file(String json) throws IOException {
        return Files.writeString(folder.resolve("notice.json"), json);
    }

    private Ibrd.Result preview(Path file, String product) {
        return Ibrd.run("notice", "preview", file, "--product", product, "--home", folder.resolve("no-site"));
    }
}
