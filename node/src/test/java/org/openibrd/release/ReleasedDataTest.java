package org.openibrd.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.openibrd.app.Node;
import org.openibrd.app.Server;
import org.openibrd.cli.Main;
import org.openibrd.cli.Shell;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestClock;

/**
 * What a release stored opens whole, and gives the answers that the release gave. If this fails, fix the code or add a
 * migration: a fixture is never made again.
 */
@ParameterizedClass
@MethodSource("org.openibrd.release.Fixture#all")
class ReleasedDataTest {
    private final Fixture fixture;

    @AutoClose
    private final Mailbox mailbox = new Mailbox().start();

    @TempDir
    private Path home;

    ReleasedDataTest(Fixture fixture) {
        this.fixture = fixture;
    }

    @Test
    void theSqliteHome() throws IOException {
        unpackHome();
        assertWhole(fixture.recording());
    }

    @Test
    void thePostgresqlDump() throws IOException, SQLException {
        unpackHome();
        Files.delete(new Home(home).sqliteFile());
        String url = Databases.newUrl(Dialect.POSTGRESQL);
        try (InputStream dump = new GZIPInputStream(Files.newInputStream(fixture.postgresql()));
                Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(new String(dump.readAllBytes(), UTF_8));
        }
        Path settings = new Home(home).configFile();
        Files.writeString(settings, Files.readString(settings).replaceFirst("(?m)^#?db\\.url =.*", "db.url = " + url));
        assertWhole(withoutUploads());
    }

    @Test
    void theBackup() throws IOException {
        ibrd("restore", fixture.backup()).ok();
        assertWhole(withoutUploads());
    }

    @Test
    void theEncryptedBackup() throws IOException {
        StringWriter err = new StringWriter();
        Shell shell = new Shell(
                Map.of("IBRD_BACKUP_PASSPHRASE", Fixture.PASSPHRASE),
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintWriter(err));
        assertThat(Main.run(shell, "restore", fixture.sealedBackup().toString(), "--home", home.toString()))
                .as(err::toString)
                .isZero();
        assertWhole(withoutUploads());
    }

    /** A backup holds no upload jobs, and the dump was made from one. */
    private Fixture.Recording withoutUploads() throws IOException {
        Fixture.Recording recording = fixture.recording();
        recording.answers().keySet().removeIf(question -> question.startsWith("GET /api/v1/uploads"));
        return recording;
    }

    private void assertWhole(Fixture.Recording recording) throws IOException {
        Map<String, String> environment = new HashMap<>();
        mailbox.settings().forEach((setting, value) -> environment.put(setting.environmentName(), value));
        environment.put("IBRD_WEB_PORT", Integer.toString(FreePorts.take()));
        environment.put("IBRD_SYNC_PORT", Integer.toString(FreePorts.take()));
        // An hour after the recording, when every queued message is due.
        TestClock clock = new TestClock();
        clock.move(
                Duration.between(clock.instant(), Instant.parse(recording.at())).plusHours(1));

        // The commands come first, since serving at a new port changes the site's address.
        assertAnswers(recording, "ibrd ", new Answers(new Http(""), this::ibrd));
        try (Node node = Node.open(Config.load(new Home(home), environment), clock)) {
            Server server = Server.start(node);
            try (server) {
                String url = node.config.webUrl();
                Http api = api(url, recording.secrets().adminToken());
                assertAnswers(recording, "GET ", new Answers(api, this::ibrd));
                assertCredentials(url, recording.secrets());
                assertPages(url, recording.secrets());
                assertThat(recording.queuedMail())
                        .isNotEmpty()
                        .allSatisfy(mail -> mailbox.await(mail.recipient(), mail.subject()));
                api.call("POST", "/api/v1/beacons", ReleasedSite.byName(Samples.plb(99)))
                        .expect(201);
            }
        }
    }

    private static void assertAnswers(Fixture.Recording recording, String kind, Answers today) {
        List<String> losses = new ArrayList<>();
        assertThat(recording.answers().keySet()).anyMatch(question -> question.startsWith(kind));
        recording.answers().forEach((question, answer) -> {
            if (question.startsWith(kind)) {
                losses.addAll(Answers.losses(question, answer, today.to(question)));
            }
        });
        assertThat(losses).isEmpty();
    }

    private static void assertCredentials(String url, SampleData.Secrets secrets) {
        api(url, secrets.sarToken()).get("/api/v1/beacons/" + SampleData.BOAT).expect(200);
        api(url, secrets.revokedToken())
                .get("/api/v1/beacons/" + SampleData.BOAT)
                .expect(401);
        Http owner = new Http(url).signIn(SampleData.BOAT, SampleData.OWNER_PASSWORD);
        assertThat(owner.get("/my").expect(200).text()).contains(SampleData.AWKWARD);
    }

    /** What only the pages show. Their wording may change, so only what was stored is looked for. */
    private static void assertPages(String url, SampleData.Secrets secrets) {
        Http admin = new Http(url).signIn("admin", secrets.adminPassword());
        Map.of(
                        "/admin/feedback", "Where is my sticker?",
                        "/admin/contacts", "+1 202 555 0100",
                        "/disputes", SampleData.CLAIMED,
                        "/notices?q=etretat", "Site north",
                        "/notices/drafts", "Site east")
                .forEach((page, words) ->
                        assertThat(admin.get(page).expect(200).text()).as(page).contains(words));
        Http desk = new Http(url).signIn("desk", secrets.sarPassword());
        desk.post("/disclaimer").expect(303);
        assertThat(desk.get("/notices/subscriptions").body()).containsPattern("value=\"system-status\"[^>]* checked");
    }

    private void unpackHome() throws IOException {
        Launcher.output(
                new ProcessBuilder("tar", "-xzf", fixture.home().toString(), "--no-same-owner", "-C", home.toString()));
    }

    private Ibrd.Result ibrd(Object... arguments) {
        return Ibrd.run(
                Stream.concat(Stream.of(arguments), Stream.of("--home", home)).toArray());
    }

    private static Http api(String url, String token) {
        return new Http(url).header("Authorization", "Bearer " + token);
    }
}
