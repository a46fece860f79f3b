package org.openibrd.upkeep.backup;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openibrd.app.Node;
import org.openibrd.app.Server;
import org.openibrd.app.SiteSetup;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/**
 * The log of a site of 1.0.0 must be read as it was written, change by change. If this fails, fix the code or add a
 * migration. ReleasedDataTest compares the answers of every release.
 */
class StoredFormatTest {
    @TempDir
    private Path scratch;

    static List<FormatFixture> fixtures() throws IOException {
        try (Stream<Path> folders = Files.list(FormatFixture.ALL)) {
            return folders.filter(folder -> Files.exists(new FormatFixture(folder).contents()))
                    .sorted()
                    .map(FormatFixture::new)
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void opensTheSqliteHome(FormatFixture fixture) throws IOException {
        Home home = copyHome(fixture);
        try (InputStream in = new GZIPInputStream(Files.newInputStream(fixture.sqlite()))) {
            Files.copy(in, Home.privateFolder(home.data()).resolve("ibrd.db"));
        }
        assertWhole(fixture, home, Map.of());
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void opensThePostgresqlDatabase(FormatFixture fixture) throws IOException, SQLException {
        String url = Databases.newUrl(Dialect.POSTGRESQL);
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(Files.readString(fixture.postgresql()));
        }
        assertWhole(fixture, copyHome(fixture), Map.of("IBRD_DB_URL", url));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void restoresTheBackups(FormatFixture fixture) throws IOException {
        Home plain = new Home(scratch.resolve("plain"));
        Ibrd.run("restore", fixture.backup(), "--home", plain.root(), "--db", Databases.newUrl(Dialect.POSTGRESQL))
                .ok();
        assertWhole(fixture, plain, Map.of());

        Home sealed = new Home(scratch.resolve("sealed"));
        new Restoration(fixture.sealedBackup(), FormatFixture.PASSPHRASE, sealed, Map.of()).intoEmptyHome(Map.of());
        assertWhole(fixture, sealed, Map.of());
    }

    private static void assertWhole(FormatFixture fixture, Home home, Map<String, String> database) throws IOException {
        List<String> signIns = Files.readAllLines(fixture.signIns());
        Map<String, String> environment = new HashMap<>(database);
        environment.put("IBRD_WEB_PORT", Integer.toString(FreePorts.take()));
        environment.put("IBRD_SYNC_PORT", Integer.toString(FreePorts.take()));
        try (Node node = Node.open(Config.load(home, environment), InstantSource.system())) {
            assertThat(SiteContents.describe(node)).containsSubsequence(Files.readAllLines(fixture.contents()));
            Server server = Server.start(node);
            try (server) {
                String site = node.config.webUrl();
                new Http(site).signIn(SiteSetup.FIRST_ADMINISTRATOR, signIns.getFirst());
                new Http(site).signIn(Samples.epirbId(1), "harbour42");
                assertThat(new Http(site)
                                .header("Authorization", "Bearer " + signIns.getLast())
                                .get("/api/v1/beacons?VehicleName=etoile")
                                .expect(200)
                                .body())
                        .contains(Samples.epirbId(1));
                node.registry.register(TestSite.OPERATOR, Samples.plb(99));
            }
        }
    }

    private Home copyHome(FormatFixture fixture) throws IOException {
        Path home = scratch.resolve("home");
        try (Stream<Path> files = Files.walk(fixture.home())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Home.writePrivate(home.resolve(fixture.home().relativize(file)), Files.readAllBytes(file));
            }
        }
        return new Home(home);
    }
}
