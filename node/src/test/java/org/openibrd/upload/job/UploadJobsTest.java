package org.openibrd.upload.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.Waits.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.mail.Multipart;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.Sheets;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.file.Row;

@ParameterizedClass
@EnumSource(Dialect.class)
class UploadJobsTest {
    private static final String EMAIL = "registry@example.org";

    private static Mailbox mailbox;
    private static TestSite site;
    private static Http provider;
    private static Path folder;
    private static int serial;

    @Parameter
    Dialect dialect;

    @BeforeParameterizedClassInvocation
    static void found(Dialect dialect, @TempDir Path temporary) throws IOException {
        folder = temporary;
        mailbox = new Mailbox().start();
        site = TestSite.found(folder, "north", dialect, mailbox.settings()).serve();
        site.node.accounts.add(TestSite.OPERATOR, "uk", Role.PROVIDER, Set.of(Samples.COUNTRY), EMAIL);
        provider = Http.api(site, "uk", Role.PROVIDER, Samples.COUNTRY);
    }

    @AfterParameterizedClassInvocation
    static void close() {
        site.close();
        mailbox.close();
    }

    @Test
    void anUploadIsStoredReportedAndMailedWithoutItsPasswords() throws Exception {
        Map<Field, String> good = Samples.withCredentials(Samples.plb(++serial));
        Map<Field, String> bad = Samples.withCredentials(Samples.epirb(++serial));
        bad.put(Field.ADDRESS24, "4.41E+11");
        JsonNode job = finished(send("?name=week1.csv", Sheets.csv(List.of(good, bad))));

        assertThat(job.get("state").asText()).isEqualTo("done");
        assertThat(site.find(good.get(Field.HEX_ID))).isPresent();
        assertThat(job.at("/failures/0/place").asText()).isEqualTo("line 3 of the file");
        assertThat(job.at("/failures/0/causes/0").asText()).contains("Aircraft24BitAddress", "spreadsheet");
        assertThat(files(job).sent()).doesNotExist();
        String report = provider.get(job.get("report").asText()).expect(200).body();
        assertThat(report)
                .contains("Password=[HIDDEN]", "SUMMARY: Records Created: 1")
                .doesNotContain("harbour42");

        eventually(() -> assertThat(mailbox.to(EMAIL)).anySatisfy(mail -> {
            assertThat(mail.getSubject()).isEqualTo("Upload report for week1.csv: 1 refused");
            byte[] attached = ((Multipart) mail.getContent())
                    .getBodyPart(1)
                    .getInputStream()
                    .readAllBytes();
            assertThat(new String(attached, UTF_8)).isEqualToNormalizingNewlines(report);
        }));

        String refused = provider.get(job.get("refused").asText()).expect(200).body();
        assertThat(refused).doesNotContain("harbour42", "Rex", good.get(Field.HEX_ID));
        assertThat(finished(send("", refused.replace("4.41E+11", "4408E8")))
                        .get("created")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void aPreviewShowsWhatWouldBeErasedAndStoresOnlyWhenConfirmed() throws IOException {
        Map<Field, String> record = Samples.epirb(++serial);
        site.register(record);
        record.remove(Field.EMAIL);
        String path = send("?dryRun=true", Sheets.csv(List.of(record)));
        JsonNode preview = finished(path);
        assertThat(preview.get("state").asText()).isEqualTo("previewed");
        assertThat(preview.at("/erased/EmailAddress").asInt()).isEqualTo(1);
        assertThat(preview.at("/erasures/0/value").asText()).isEqualTo("ann@example.org");
        assertThat(stored(record).has(Field.EMAIL)).isTrue();
        assertThat(PosixFilePermissions.toString(
                        Files.getPosixFilePermissions(files(preview).sent())))
                .isEqualTo("rw-------");

        Http.api(site, "boss", Role.ADMIN).call("POST", path + "/confirm", "").expect(403);
        provider.call("POST", path + "/confirm", "").expect(202);
        provider.call("POST", path + "/confirm", "").expect(412);
        assertThat(finished(path).get("changed").asInt()).isEqualTo(1);
        assertThat(stored(record).has(Field.EMAIL)).isFalse();
    }

    @Test
    void aMisspeltColumnErasesNothingEvenWhenItsRefusedRecordsComeBack() throws IOException {
        Map<Field, String> record = Samples.withCredentials(Samples.epirb(++serial));
        site.register(record);
        record.put(Field.MMSI, "12");
        JsonNode job = finished(send(
                "",
                Sheets.csv(List.of(record))
                        .replace("EmailAddress", "Email Adress")
                        .replace("Password", "Pasword")));
        String refused = provider.get(job.get("refused").asText()).body();
        assertThat(job.get("notes").toString()).contains("Did you mean EmailAddress?");
        assertThat(refused).contains("Email Adress").doesNotContain("harbour42");
        assertThat(finished(send("", refused.replace(",12,", ",232001234,")))
                        .get("unchanged")
                        .asInt())
                .isEqualTo(1);
        assertThat(stored(record).has(Field.EMAIL)).isTrue();
    }

    @Test
    void aFileThatIsCutShortFailsAndStoresNothing() throws IOException {
        Map<Field, String> first = Samples.plb(++serial);
        String csv = Sheets.csv(List.of(first, Samples.plb(++serial)));
        JsonNode job = finished(send("?name=cut.csv", csv.substring(0, csv.length() - 30)));
        assertThat(job.get("state").asText()).isEqualTo("failed");
        assertThat(site.find(first.get(Field.HEX_ID))).isEmpty();
        assertThat(mailbox.await(EMAIL, "cut.csv did not finish")).contains("line 3", "Nothing was stored");
    }

    @Test
    void othersCannotSeeAnUploadAndMistakesAreRefusedAtOnce() throws IOException {
        String csv = Sheets.csv(List.of(Samples.plb(++serial)));
        String path = send("", csv);
        Http other = Http.api(site, "fr", Role.PROVIDER, 227);
        Stream.of("", "/report", "/refused")
                .forEach(part -> other.get(path + part).expect(404));
        assertThat(other.get("/api/v1/uploads").json().get("uploads")).isEmpty();
        Http.api(site, "rcc", Role.SAR).call("POST", "/api/v1/uploads", csv).expect(403);
        assertThat(provider.call("POST", "/api/v1/uploads?dry-run=true", csv)
                        .expect(400)
                        .body())
                .contains("Did you mean dryRun?");
        provider.call("POST", "/api/v1/uploads?encoding=klingon", csv).expect(400);
        provider.call("POST", "/api/v1/uploads", "").expect(400);
    }

    @Test
    void aPreviewsFileGoesWhenItIsCancelledOrExpiresAndTheRestInTwoWeeks() throws IOException {
        String csv = Sheets.csv(List.of(Samples.plb(++serial)));
        String cancelled = send("?dryRun", csv);
        assertThat(files(provider.call("POST", cancelled + "/cancel", "")
                                .expect(200)
                                .json())
                        .sent())
                .doesNotExist();

        String path = send("?dryRun", csv);
        JobFolder files = files(finished(path));
        site.clock.move(Duration.ofHours(3));
        eventually(() -> assertThat(files.sent()).doesNotExist());
        provider.call("POST", path + "/confirm", "").expect(412);
        site.clock.move(Duration.ofDays(15));
        eventually(() -> provider.get(path).expect(404));
        assertThat(files.path()).doesNotExist();
        site.clock.move(Duration.ofDays(-15).minusHours(3));
        assertThat(site.find(Samples.plbId(serial))).isEmpty();
    }

    @Test
    void aJobCancelledBeforeItStartsDoesNotPassItsPreviewOffAsItsReport() throws IOException {
        String path = send("?dryRun", Sheets.csv(List.of(Samples.plb(++serial))));
        String id = finished(path).get("id").asText();
        site.stopServing();
        UploadJobs jobs = new UploadJobs(
                site.node.database,
                site.clock,
                JobFolderTest.folders(site),
                new Uploads(
                        site.node.ledger,
                        site.node.ownership,
                        site.node.ownerMail,
                        site.node.firstCopy,
                        site.node.membership),
                new ReportLetter(site.node.accounts, site.node.letters, site.node.outbox));
        Actor sender = site.user("uk", Role.PROVIDER, Samples.COUNTRY);
        jobs.confirm(sender, id);
        UploadJob cancelled = jobs.cancel(sender, id);
        site.serve();
        assertThat(jobs.hasReport(cancelled)).isFalse();
    }

    @Test
    void theCommandMailsTheProviderAndSavesTheRefusedRecords() throws IOException {
        Map<Field, String> bad = Samples.plb(++serial);
        bad.put(Field.OWNER_NAME, "Иван");
        bad.remove(Field.PHONE1);
        Path file = Files.write(
                folder.resolve("week2.txt"),
                Sheets.csv(List.of(bad)).substring(1).getBytes("windows-1251"));
        Path refused = folder.resolve("refused.xlsx");
        Ibrd.Result result =
                site.ibrd("import", file, "--as", "uk", "--encoding", "windows-1251", "--refused", refused);
        assertThat(result.err()).startsWith("Refused: " + bad.get(Field.HEX_ID) + " at line 2 of the file. Phone1Num");
        assertThat(Sheets.rows(Files.readAllBytes(refused), folder, ""))
                .extracting(Row::values)
                .containsExactly(bad);
        assertThat(mailbox.await(EMAIL, "week2.txt")).contains("1 refused");
    }

    @Test
    void theCommandNamesAnIgnoredColumnWhichErasesNothing() throws IOException {
        Map<Field, String> record = Samples.epirb(++serial);
        site.register(record);
        Path file = Files.writeString(
                folder.resolve("week3.csv"), Sheets.csv(List.of(record)).replace("EmailAddress", "Posta"));
        assertThat(site.ibrd("import", file, "--dry-run").err())
                .contains("ignored, and erase nothing: Posta")
                .containsOnlyOnce("Posta")
                .doesNotContain("Would erase");
    }

    @Test
    void aScriptMapsItsColumnsAndSeesWhatEachFieldBecomes() throws IOException {
        Http script = Http.api(site, "script", Role.PROVIDER, Samples.COUNTRY);
        Map<Field, String> record = Samples.epirb(++serial);
        site.register(record);
        record.put(Field.EMAIL, "new@example.org");
        String mapping = "/api/v1/uploads/columns";
        script.call("PUT", mapping, Map.of("columns", Map.of("Posta", "EmailAdress")))
                .expect(400);
        script.call("PUT", mapping, Map.of("columns", Map.of("Posta", "EmailAddress")))
                .expect(200);
        assertThat(script.get(mapping).json().at("/columns/Posta").asText()).isEqualTo("EmailAddress");
        assertThat(provider.get(mapping).json().get("columns")).isEmpty();

        String file = Sheets.csv(List.of(record)).replace("EmailAddress", "Posta");
        String path = script.send("POST", "/api/v1/uploads?dryRun", BodyPublishers.ofString(file))
                .location();
        eventually(() ->
                assertThat(script.get(path).json().get("finished").asBoolean()).isTrue());
        JsonNode preview = script.get(path).json();
        assertThat(preview.at("/changes/0/fields/0").valueStream().map(JsonNode::asText))
                .containsExactly("EmailAddress", "ann@example.org", "new@example.org");
        assertThat(preview.get("columns").findValuesAsText("heading")).contains("Posta");
    }

    private static String send(String query, String file) {
        return provider.send("POST", "/api/v1/uploads" + query, BodyPublishers.ofString(file))
                .expect(202)
                .location();
    }

    private static JsonNode finished(String path) {
        eventually(() -> assertThat(provider.get(path).json().get("finished").asBoolean())
                .isTrue());
        return provider.get(path).json();
    }

    private static JobFolder files(JsonNode job) {
        return JobFolderTest.folders(site).of(job.get("id").asText());
    }

    private static Registration stored(Map<Field, String> record) {
        return site.find(record.get(Field.HEX_ID)).orElseThrow().holder();
    }
}
