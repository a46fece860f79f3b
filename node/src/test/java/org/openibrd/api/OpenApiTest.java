package org.openibrd.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.Routes;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

@Tag("slow")
class OpenApiTest {
    @AutoClose
    private static TestSite site;

    private static JsonNode document;

    @BeforeAll
    static void read(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        document = new Http(site).get("/api/v1/openapi.json").expect(200).json();
    }

    @Test
    void describesExactlyTheRoutesThatExistWithTheirRoles() {
        List<String> described = new ArrayList<>();
        document.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (!method.equals("parameters")) {
                        List<String> roles = operation
                                .path("x-roles")
                                .valueStream()
                                .map(JsonNode::asText)
                                .sorted()
                                .toList();
                        described.add(method.toUpperCase(Locale.ROOT) + " " + path + " " + roles);
                    }
                }));
        assertThat(described)
                .containsExactlyInAnyOrderElementsOf(Routes.api(site.node).stream()
                        .filter(route -> route.path().startsWith("/api/"))
                        .map(route -> route + " "
                                + (route.permission().isOpenToVisitors()
                                        ? List.of()
                                        : route.permission().roles().stream()
                                                .map(Role::code)
                                                .sorted()
                                                .toList()))
                        .toList());
    }

    @Test
    void isRateLimitedAsHealthIsNot() {
        // The allowance refills with time, and on a busy machine as fast as this test spends it.
        site.clock.freeze();
        Http stranger = new Http(site);
        assertThat(IntStream.range(0, 5_000)
                        .anyMatch(i -> stranger.get("/api/v1/openapi.json").status() == 429))
                .isTrue();
        stranger.get("/health").expect(200);
        site.clock.move(Duration.ofMinutes(1));
        stranger.get("/api/v1/openapi.json").expect(200);
    }

    @Test
    void hasNoBrokenReference() {
        assertThat(document.findValuesAsText("$ref"))
                .isNotEmpty()
                .allSatisfy(reference -> assertThat(
                                document.at(reference.substring(1)).isObject())
                        .as(reference)
                        .isTrue());
    }

    @Test
    void describesExactlyTheMembersThatAWriteTakesBack() {
        List<String> described = new ArrayList<>();
        for (String schema : List.of("Registration", "Record/allOf/1", "Saved/allOf/1")) {
            document.at("/components/schemas/" + schema + "/properties")
                    .fieldNames()
                    .forEachRemaining(described::add);
        }
        assertThat(described).containsExactlyInAnyOrderElementsOf(RecordMember.NAMES);
    }

    @Test
    void namesEveryPropertyOfARealRecord() {
        site.register(Samples.epirb(1));
        JsonNode record = Http.api(site, "rcc", Role.SAR)
                .get("/api/v1/beacons/" + Samples.epirbId(1))
                .json();
        JsonNode schemas = document.at("/components/schemas");
        assertThat(record.fieldNames())
                .toIterable()
                .isNotEmpty()
                .allMatch(name -> schemas.at("/Registration/properties").has(name)
                        || schemas.at("/Record/allOf/1/properties").has(name));
        assertThat(record.get("fields").fieldNames()).toIterable().allMatch(schemas.at("/Fields/properties")::has);
    }
}
