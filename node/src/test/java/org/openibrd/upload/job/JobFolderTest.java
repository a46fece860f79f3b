package org.openibrd.upload.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.openibrd.auth.PieceCipher.PIECE;
import static org.openibrd.auth.PieceCipher.TAG;
import static org.openibrd.testing.Waits.eventually;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.app.UploadModule;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.Exports;
import org.openibrd.upload.Sheets;
import org.openibrd.upload.UploadReport;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.file.UploadFile;

class JobFolderTest {
    private static TestSite site;

    @BeforeAll
    static void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
    }

    @AfterAll
    static void close() {
        site.close();
    }

    static JobFolders folders(TestSite site) {
        return new JobFolders(site.home, new UploadEncryption(site.node.database, site.node.secret));
    }

    @Test
    void aPreviewLeavesNoSecretReadableAndIsStoredAfterARotationAndARestart() throws IOException {
        Map<Field, String> record = Samples.withCredentials(Samples.plb(1));
        record.put(Field.CHALLENGE_RESPONSE, "Rex the Second");
        List<String> lines = Sheets.csv(List.of(record)).lines().toList();
        Http api = Http.api(site, "boss", Role.ADMIN);
        String path = api.send(
                        "POST",
                        "/api/v1/uploads?dryRun",
                        BodyPublishers.ofString(lines.get(0) + ",Zq\n" + lines.get(1) + ",lighthouse77\n"))
                .expect(202)
                .location();
        eventually(() -> assertThat(api.get(path).json().get("state").asText()).isEqualTo("previewed"));
        assertThat(api.get(path).body()).contains("lighthouse77");
        try (Stream<Path> files = Files.walk(folders(site).root())) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file)
                            .content(ISO_8859_1)
                            .doesNotContain("harbour42", "Rex the Second", "lighthouse77"));
        }

        site.node.rotations.rotate(TestSite.OPERATOR);
        site.close();
        Http again = Http.api(site.open().serve(), "boss", Role.ADMIN);
        again.call("POST", path + "/confirm", "").expect(202);
        eventually(
                () -> assertThat(again.get(path).json().get("state").asText()).isEqualTo("done"));
        assertThat(site.find(record.get(Field.HEX_ID))).isPresent();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, PIECE - 1, PIECE, PIECE + 1, 3 * PIECE})
    void aWaitingFileIsReadFromAnyPosition(int length) throws IOException {
        byte[] content = noise(length);
        JobFolder job = receive(content);
        try (SeekableByteChannel file = job.encryption().reading(job.sent())) {
            assertThat(file.size()).isEqualTo(length);
            for (int from : new int[] {length, length / 2, Math.max(0, length - 1), 0}) {
                assertThat(Channels.newInputStream(file.position(from)).readAllBytes())
                        .isEqualTo(Arrays.copyOfRange(content, from, length));
            }
        }
    }

    @Test
    void aWorkbookIsReadWhetherEncryptedOrAsTheFirstReleaseLeftIt() throws IOException {
        byte[] workbook = Sheets.export(List.of(Samples.plb(2)), Exports.FileFormat.XLSX);
        JobFolder job = receive(workbook);
        assertThat(ids(job)).containsExactly(Samples.plbId(2));
        Files.write(job.sent(), workbook);
        assertThat(ids(job)).containsExactly(Samples.plbId(2));
    }

    @Test
    void aFileThatIsCutShortOrAlteredOrUnderAnotherKeyIsNotRead() throws IOException {
        JobFolder job = receive("x".repeat(2 * PIECE).getBytes(UTF_8));
        UploadEncryption other = new UploadEncryption(site.node.database, new FederationSecret("another"));
        assertThatIOException().isThrownBy(() -> other.reading(job.sent()));

        byte[] stored = Files.readAllBytes(job.sent());
        for (int lost : new int[] {1, TAG, PIECE + 2 * TAG}) {
            Files.write(job.sent(), Arrays.copyOf(stored, stored.length - lost));
            assertThatIOException().isThrownBy(() -> ids(job));
        }
        stored[100] ^= 1;
        Files.write(job.sent(), stored);
        assertThatIOException().isThrownBy(() -> ids(job));
    }

    @Test
    void aKeptReportReadsAsTheOneWrittenInFullAndSoDoesOneOfTheFirstRelease() throws IOException {
        Map<Field, String> odd = Samples.plb(4);
        odd.put(Field.OWNER_NAME, "Zoë Иванова \u007F\u0080\u00C9");
        odd.put(Field.CITY, "[NULL]");
        JobFolder job = receive(Sheets.csv(List.of(Samples.plb(3), odd)).getBytes(UTF_8));
        StringWriter text = new StringWriter();
        UploadReport inFull = new UploadReport(new PrintWriter(text), false);
        try (UploadFile file = job.openSent(Optional.empty())) {
            Uploads uploads = new UploadModule(site.node).uploads;
            inFull.summarise(
                    job.record(uploads, TestSite.OPERATOR, file, Uploads.Options.USUAL, inFull), Uploads.Options.USUAL);
        }
        assertThat(report(job))
                .contains("\t\tOwnerName=Zoe Ivanova", "\t\tState=[NULL]\n")
                .isEqualTo(text.toString());
        assertThat(job.attachment().orElseThrow()).hasContent(text.toString());

        job.deleteResults();
        assertThat(job.report()).doesNotExist();
        try (OutputStream out =
                new GZIPOutputStream(Files.newOutputStream(job.path().resolve("report.txt.gz")))) {
            out.write(text.toString().getBytes(UTF_8));
        }
        assertThat(report(job)).isEqualTo(text.toString());
    }

    @Test
    void aReportTooLargeForMailIsNotAttached() throws IOException {
        JobFolder job = folders(site).of(Uploads.newId());
        Home.privateFolder(job.path());
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(job.report()))) {
            out.write(noise(8 << 20));
        }
        assertThat(job.attachment()).isEmpty();
        job.delete();
    }

    private static JobFolder receive(byte[] content) throws IOException {
        JobFolder job = folders(site).of(Uploads.newId());
        assertThat(job.receive(new ByteArrayInputStream(content))).isEqualTo(content.length);
        return job;
    }

    private static String report(JobFolder job) throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        job.writeReport(text);
        return text.toString(ISO_8859_1);
    }

    private static List<String> ids(JobFolder job) throws IOException {
        List<String> ids = new ArrayList<>();
        try (UploadFile file = job.openSent(Optional.empty())) {
            file.read(row -> ids.add(row.get(Field.HEX_ID)));
        }
        return ids;
    }

    private static byte[] noise(int length) {
        byte[] noise = new byte[length];
        new Random(1).nextBytes(noise);
        return noise;
    }
}
