package org.openibrd.upkeep.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.db.SiteState;
import org.openibrd.testing.Http;
import org.openibrd.testing.Programs;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Json;
import org.openibrd.upkeep.backup.BackupSchedule;

/** The alert rules and the dashboard that ship, against promtool and against what a site really serves. */
@Tag("slow")
class PrometheusTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final Path RULES = ROOT.resolve("docs/monitoring/ibrd-alerts.yml");
    private static final Path CASES = ROOT.resolve("node/src/test/resources/prometheus/alerts-test.yml");
    private static final Path DASHBOARD = ROOT.resolve("docs/monitoring/ibrd-dashboard.json");

    @TempDir
    Path folder;

    @Test
    void eachRuleIsSeenToFire() throws Exception {
        assertThat(promtool(RULES, "check", "rules", "--lint-fatal", RULES.toString()))
                .contains("SUCCESS");
        assertThat(promtool(CASES, "test", "rules", CASES.toString())).contains("SUCCESS");

        assertThat(matches(Files.readString(CASES), "alertname: (\\w+)\\s+eval_time: \\w+\\s+exp_alerts:"))
                .isNotEmpty()
                .isEqualTo(matches(Files.readString(RULES), "alert: (\\w+)"));
    }

    @Test
    void eachQueryOfTheDashboardIsValid() throws Exception {
        List<Map<String, String>> queries =
                Json.MAPPER.readTree(Files.readString(DASHBOARD)).findValues("expr").stream()
                        .map(query -> Map.of("record", "panel", "expr", query.asText()))
                        .toList();
        // JSON is YAML too.
        Path rules = Files.writeString(
                folder.resolve("panels.yml"),
                Json.write(Map.of("groups", List.of(Map.of("name", "panels", "rules", queries)))));

        assertThat(queries).isNotEmpty();
        assertThat(promtool(rules, "check", "rules", "--lint=none", rules.toString()))
                .contains("SUCCESS: " + queries.size() + " rules found");
    }

    @Test
    void aSiteServesEachMetricAndPageThatTheyName() throws Exception {
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                TestSite south = north.invite("south", Dialect.SQLITE)) {
            north.node.database.update(handle -> SiteState.put(
                    handle, "last backup", Json.write(new BackupSchedule.LastBackup(north.clock.millis(), true, ""))));
            Http watcher = Http.api(north, "watcher", Role.ADMIN);
            watcher.get("/api/v1/beacons/" + Samples.plbId(1)).expect(404);
            String metrics = watcher.get("/metrics").expect(200).body();
            String rules = Files.readString(RULES);

            assertThat(promtool(Files.writeString(folder.resolve("metrics"), metrics), "check", "metrics"))
                    .isEmpty();
            assertThat(matches(metrics, "(?m)^(ibrd_\\w+)"))
                    .containsAll(matches(rules + Files.readString(DASHBOARD), "(ibrd_\\w+)"));
            assertThat(metrics).contains("query=\"look-up\"", "peer=\"" + south.node.ledger.site() + "\"");
            Set<String> causes = matches(metrics, "cause=\"(\\w+)\"");
            for (String named : matches(rules, "cause[=!]~\"([^\"]+)\"")) {
                assertThat(causes).contains(named.split("\\|", -1));
            }
            assertThat(matches(new Http(north).get("/manual/alarms").expect(200).body(), "<h3 id=\"([^\"]+)\""))
                    .containsAll(causes)
                    .containsAll(matches(rules, "/manual/alarms#([\\w-]+)"));
        }
    }

    private static String promtool(Path input, String... arguments) throws IOException, InterruptedException {
        String program = Programs.find("prometheus", "promtool").toString();
        Process process = new ProcessBuilder(
                        Stream.concat(Stream.of(program), Stream.of(arguments)).toList())
                .redirectInput(input.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        return printed;
    }

    private static Set<String> matches(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
    }
}
