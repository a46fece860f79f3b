package org.openibrd.upload.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.Waits.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.mail.BodyPart;
import jakarta.mail.Multipart;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.TestSite;

/** Uploads of several batches: cancelled half way, and with a report too long to mail as text. */
class LongUploadsTest {
    private static final int RECORDS = 8_000;

    @Test
    void aJobCancelledWhileStoringSaysHowFarItCameAndIsCompletedBySendingItAgain(@TempDir Path folder)
            throws IOException {
        try (Mailbox mailbox = new Mailbox().start();
                TestSite site = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())
                        .serve()) {
            site.node.accounts.add(TestSite.OPERATOR, "chief", Role.ADMIN, Set.of(), "chief@example.org");
            Http sender = Http.api(site, "chief", Role.ADMIN);
            String file = site.ibrd("generate", RECORDS).out();

            String first = send(sender, file);
            eventually(() ->
                    assertThat(sender.get(first).json().get("created").asInt()).isPositive());
            sender.call("POST", first + "/cancel", "").expect(200);

            // Jobs run in turn, so the first has stopped once the second is done.
            String second = send(sender, file);
            eventually(() ->
                    assertThat(sender.get(second).json().get("state").asText()).isEqualTo("done"));
            JsonNode cancelled = sender.get(first).json();
            int stored = cancelled.get("created").asInt();
            assertThat(cancelled.get("state").asText()).isEqualTo("cancelled");
            assertThat(stored).isLessThan(RECORDS);
            assertThat(sender.get(first + "/report").body()).contains("did not finish", "Send the file again");
            assertThat(sender.get(second).json().get("unchanged").asInt()).isEqualTo(stored);
            assertThat(sender.get(second).json().get("created").asInt()).isEqualTo(RECORDS - stored);

            byte[] report = sender.get(second + "/report").body().getBytes(UTF_8);
            eventually(() -> assertThat(mailbox.to("chief@example.org")).anySatisfy(mail -> {
                BodyPart attached = ((Multipart) mail.getContent()).getBodyPart(1);
                assertThat(attached.getFileName()).isEqualTo("report.txt.gz");
                assertThat(Arrays.mismatch(new GZIPInputStream(attached.getInputStream()).readAllBytes(), report))
                        .isEqualTo(-1);
            }));
        }
    }

    @Test
    void aBusyDatabaseDelaysAnUploadAndDoesNotEndIt(@TempDir Path folder) throws Exception {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
                Connection other = DriverManager.getConnection(
                        "jdbc:sqlite:" + site.node.config.sqliteFile().orElseThrow() + "?busy_timeout=30000");
                Statement rival = other.createStatement()) {
            Http sender = Http.api(site, "chief", Role.ADMIN);
            String job = send(sender, site.ibrd("generate", RECORDS / 2).out());
            // The site's one writer gives up at once, and not after its usual wait.
            site.node.database.update(handle ->
                    handle.select("PRAGMA busy_timeout = 1").mapTo(int.class).one());
            eventually(() ->
                    assertThat(sender.get(job).json().get("state").asText()).isEqualTo("running"));

            rival.execute("BEGIN IMMEDIATE");
            eventually(() -> assertThat(site.node.database.writesAreBlocked()).isTrue());
            // Long enough for a batch, and not only the count of progress, to be refused.
            Thread.sleep(1_500);
            assertThat(sender.get(job).json().get("state").asText()).isEqualTo("running");
            rival.execute("ROLLBACK");

            eventually(() -> assertThat(sender.get(job).json().get("finished").asBoolean())
                    .isTrue());
            JsonNode ended = sender.get(job).json();
            assertThat(ended.get("state").asText()).isEqualTo("done");
            assertThat(ended.get("created").asInt()).isEqualTo(RECORDS / 2);
        }
    }

    private static String send(Http sender, String file) {
        return sender.send("POST", "/api/v1/uploads", BodyPublishers.ofString(file))
                .expect(202)
                .location();
    }
}
