package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Json;

/** A program written against a release keeps working: an interface may gain things, but neither lose nor change one. */
@ParameterizedClass
@MethodSource("org.openibrd.release.Release#all")
class ReleasedInterfacesTest {
    private final Release release;
    private final Fixture fixture;

    ReleasedInterfacesTest(Release release) {
        this.release = release;
        this.fixture = new Fixture(release);
    }

    @Test
    void theWsdlAndItsSchema() throws Exception {
        for (String file : List.of("sync.wsdl", "sync.xsd")) {
            assertKept(
                    Contracts.ofXml(Files.readString(release.folder().resolve("docs/wsdl/" + file))),
                    Contracts.ofXml(Files.readString(Release.ROOT.resolve("sync-protocol/wsdl/" + file))));
        }
    }

    @Test
    void theOpenApiDocument(@TempDir Path folder) throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            JsonNode today =
                    new Http(site).get("/api/v1/openapi.json").expect(200).json();
            assertKept(
                    Contracts.ofOpenApi(Json.MAPPER.readTree(fixture.openApi().toFile())), Contracts.ofOpenApi(today));
        }
    }

    @Test
    void theCommandsAndTheirFlags() throws IOException {
        Contract released = CommandHelp.contract(
                Json.MAPPER.readValue(fixture.help().toFile(), new TypeReference<Map<String, String>>() {}));

        assertThat(released.offers()).contains("ibrd user add --role=VALUE", "ibrd sync verify --repair");
        assertKept(released, CommandHelp.contract(CommandHelp.read(Ibrd::run)));
    }

    @Test
    void theNamesOfSettings() throws IOException {
        List<String> released = Pattern.compile("(?m)^#([a-z][\\w.-]*) =")
                .matcher(Files.readString(release.folder().resolve("conf/ibrd.conf")))
                .results()
                .map(line -> line.group(1))
                .toList();

        assertThat(released).contains("site.name", "retention.archive");
        assertThat(Settings.all().stream().map(Setting::name)).containsAll(released);
    }

    /** A site refuses a database whose migrations have other checksums, or that has passed over one. */
    @Test
    void theMigrations() throws IOException {
        Map<String, String> today = migrations(Release.ROOT.resolve("node/src/main/resources/db"));
        try (FileSystem jar = FileSystems.newFileSystem(release.jar("node"))) {
            Map<String, String> released = migrations(jar.getPath("db"));
            int last = Collections.max(released.keySet().stream()
                    .map(ReleasedInterfacesTest::number)
                    .toList());

            released.forEach((name, sql) -> assertThat(today.get(name)).as(name).isEqualTo(sql));
            assertThat(today.keySet())
                    .filteredOn(name -> number(name) <= last)
                    .as("a new migration takes a number above %d", last)
                    .containsExactlyElementsOf(released.keySet());
        }
    }

    private static void assertKept(Contract released, Contract today) {
        assertThat(released.offers()).hasSizeGreaterThan(100);
        assertThat(released.brokenBy(today)).isEmpty();
    }

    private static Map<String, String> migrations(Path folder) throws IOException {
        Map<String, String> migrations = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                migrations.put(folder.relativize(file).toString(), Files.readString(file));
            }
        }
        return migrations;
    }

    private static int number(String migration) {
        return Integer.parseInt(migration.replaceFirst(".*/V(\\d+)__.*", "$1"));
    }
}
