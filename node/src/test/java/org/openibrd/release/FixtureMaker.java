package org.openibrd.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.jdbi.v3.core.Jdbi;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Databases;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.Waits;
import org.openibrd.text.Json;

/** Makes a release's fixture with that release's own program. scripts/make-fixture runs it. */
public final class FixtureMaker {
    private static final String ARCHIVED = Samples.plbId(6);
    /** Of a country whose policy sends its owners elsewhere. */
    private static final String FOREIGN = "ADCE02A8FC4106D";

    private final Fixture fixture;
    private final Launcher launcher;
    private final Path scratch;

    private FixtureMaker(Fixture fixture, Path scratch) {
        this.fixture = fixture;
        this.launcher = fixture.release().launcher();
        this.scratch = scratch;
    }

    public static void main(String[] arguments) throws IOException {
        Fixture fixture = new Fixture(new Release(arguments[0]));
        if (Files.exists(fixture.answers())) {
            System.err.println(fixture.folder() + " is there already, and a released fixture is never made again.");
            System.exit(2);
        }
        Files.createDirectories(fixture.folder());
        Path scratch = Files.createTempDirectory("ibrd-fixture");
        try (ServerSocket mail = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            Thread.ofVirtual().start(() -> putOffAllMail(mail));
            new FixtureMaker(fixture, scratch).make(mail.getLocalPort());
        } finally {
            Home.delete(scratch);
        }
        System.out.println(fixture.folder());
    }

    private void make(int mailPort) throws IOException {
        // Only time archives a record, so the site and its first record are made three days ago.
        Object[] settings = {
            "--set=retention.idle=2d",
            "--set=mail.host=127.0.0.1",
            "--set=mail.port=" + mailPort,
            "--set=mail.security=none",
            "--set=mail.from=registry@example.org",
            "--set=backup.every=0h"
        };
        try (ReleasedSite site = ReleasedSite.found(launcher.daysAgo(3), scratch, "north", settings)) {
            site.run("import", Files.writeString(scratch.resolve("old.csv"), SampleData.csv(ARCHIVED)))
                    .ok();
            Commands ibrd = arguments -> site.run(launcher, arguments);
            site.serve(launcher);
            SampleData.Secrets secrets = new SampleData(site.url(), ibrd, site.adminPassword).add();
            Http api = site.api(secrets.adminToken());
            write(fixture.openApi(), api.get("/api/v1/openapi.json").expect(200).json());
            write(fixture.help(), CommandHelp.read(launcher::run));
            Waits.eventually(() -> assertThat(site.lookUp(secrets.sarToken(), ARCHIVED)
                            .json()
                            .path("archived")
                            .asBoolean())
                    .isTrue());

            Instant at = Instant.now();
            Answers answers = new Answers(api, ibrd);
            Map<String, JsonNode> given = new LinkedHashMap<>();
            questions(api).forEach(question -> given.put(question, answers.to(question)));
            site.stop();
            store(site.home, ibrd);
            write(fixture.answers(), new Fixture.Recording(at.toString(), secrets, queuedMail(site.home), given));
        }
    }

    private static List<String> questions(Http api) {
        List<String> questions = new ArrayList<>();
        for (String hexId : List.of(
                SampleData.BOAT,
                SampleData.CLAIMED,
                SampleData.ERASED,
                SampleData.STOLEN,
                SampleData.UPLOADED,
                ARCHIVED,
                FOREIGN)) {
            for (String part : List.of("", "/history", "/notes")) {
                questions.add("GET /api/v1/beacons/" + hexId + part);
            }
            questions.add("GET /api/v1/beacons/" + hexId + "/text");
            questions.add("ibrd show " + hexId + " --json");
        }
        for (String query : List.of("BeaconCountryCode=232", "VehicleName=etoile", "q=Reed", "SpecialStatus=STOLEN")) {
            questions.add("GET /api/v1/beacons?" + query);
        }
        questions.add("GET /api/v1/beacons/export?BeaconCountryCode=232&format=csv");
        String upload = "GET /api/v1/uploads/"
                + api.get("/api/v1/uploads").json().findValue("id").asText();
        questions.addAll(List.of("GET /api/v1/uploads", upload, upload + "/report"));
        questions.addAll(List.of(
                "ibrd export",
                "ibrd export --format csv",
                "ibrd user list",
                "ibrd user tokens desk",
                "ibrd site list",
                "ibrd decode " + SampleData.BOAT + " --json"));
        return questions;
    }

    private void store(Path home, Commands ibrd) throws IOException {
        ibrd.run("backup", fixture.backup()).ok();
        ProcessBuilder sealing = launcher.builder("backup", fixture.sealedBackup(), "--home", home);
        sealing.environment().put("IBRD_BACKUP_PASSPHRASE", Fixture.PASSPHRASE);
        Launcher.output(sealing);
        Launcher.output(new ProcessBuilder(
                "tar", "-czf", fixture.home().toString(), "--exclude=./logs", "-C", home.toString(), "."));

        String url = Databases.newUrl(Dialect.POSTGRESQL);
        launcher.run("restore", fixture.backup(), "--db", url, "--home", scratch.resolve("moved"))
                .ok();
        String sql = Launcher.output(new ProcessBuilder(
                "pg_dump", "--inserts", "--no-owner", "--no-privileges", url.substring("jdbc:".length())));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(fixture.postgresql()))) {
            // Without psql's own commands, and a setting that only some servers know.
            out.write(sql.replaceAll("(?m)^(\\\\(un)?restrict|SET transaction_timeout).*\n", "")
                    .getBytes(UTF_8));
        }
    }

    /** No command lists the queue, so this one thing is read from the database. */
    private static List<Fixture.Mail> queuedMail(Path home) {
        return Jdbi.create("jdbc:sqlite:" + new Home(home).sqliteFile())
                .withHandle(handle -> handle.select("SELECT recipient, subject FROM mail_queue ORDER BY id")
                        .map((row, context) -> new Fixture.Mail(row.getString(1), row.getString(2)))
                        .list());
    }

    private static void putOffAllMail(ServerSocket server) {
        while (!server.isClosed()) {
            try (Socket caller = server.accept()) {
                caller.getOutputStream().write("421 Try later\r\n".getBytes(UTF_8));
            } catch (IOException hungUp) {
                // Either way, the mail stays in its queue.
            }
        }
    }

    private static void write(Path file, Object value) throws IOException {
        Files.writeString(file, Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n");
    }
}
