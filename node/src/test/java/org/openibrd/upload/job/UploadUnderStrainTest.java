package org.openibrd.upload.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.Waits.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.cli.SiteProcess;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.Exports;
import org.openibrd.upload.Sheets;
import org.openibrd.upload.file.UploadFile;

/** Uploads in real processes: killed, short of memory, and among other users. */
class UploadUnderStrainTest {
    private static final int RECORDS = 6_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aKilledUploadLeavesWholeRecordsAndIsCompletedWhileOthersWork(Dialect dialect) throws Exception {
        Path file = Sheets.madeUp(folder.resolve("register"), RECORDS, Exports.FileFormat.CSV);
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            Http api = Http.api(site, "boss", Role.ADMIN);
            String killed;
            try (SiteProcess process = new SiteProcess(site.home, Map.of())) {
                process.awaitHealth();
                killed = send(api, file);
                eventually(
                        () -> assertThat(api.get(killed).json().get("processed").asInt())
                                .isPositive());
            }
            int stored = Sheets.rows(site.ibrd("export").bytes(), folder, "").size();
            assertThat(stored).isBetween(1, RECORDS - 1);

            site.serve();
            eventually(() ->
                    assertThat(api.get(killed).json().get("state").asText()).isEqualTo("interrupted"));
            assertThat(api.get(killed + "/report").expect(200).body()).contains("CREATED", "Send the file again");
            assertThat(JobFolderTest.folders(site)
                            .of(api.get(killed).json().get("id").asText())
                            .sent())
                    .doesNotExist();

            JsonNode again = workDuring(send(api, file), api, site);
            // A record that had been left in part would now count as changed.
            assertThat(again.get("unchanged").asInt()).isEqualTo(stored);
            assertThat(again.get("created").asInt()).isEqualTo(RECORDS - stored);
        }
    }

    @Test
    void aWorkbookWithMoreTextThanTheHeapHoldsIsRead() throws Exception {
        Path file = folder.resolve("big.xlsx");
        Random random = new Random(1);
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "Test", "1.0")) {
            book.setCompressionLevel(1);
            Worksheet sheet = book.newWorksheet("Beacons");
            sheet.value(0, 0, "BcnId15");
            sheet.value(0, 1, "Remarks of our own");
            for (int row = 1; row <= 40_000; row++) {
                sheet.value(row, 0, "id" + row);
                sheet.value(
                        row,
                        1,
                        Long.toHexString(random.nextLong() | Long.MIN_VALUE).repeat(60));
            }
        }
        Process reader = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx24m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Counter.class.getName(),
                        file.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8)).endsWith("40000 records");
    }

    /** Looks a beacon up and saves it as its owner, over and over, until the upload ends. */
    private static JsonNode workDuring(String upload, Http api, TestSite site) {
        Registration own = site.register(Samples.plb(1));
        Actor owner = own.owner("local");
        Set<Integer> progressSeen = new HashSet<>();
        JsonNode job = api.get(upload).json();
        for (int round = 0; !job.get("finished").asBoolean(); round++) {
            site.node.registry.edit(owner, own.key(), Map.of(Field.CITY, "Town " + round), new Precondition.Any());
            assertThat(api.get("/api/v1/beacons/" + own.hexId())
                            .expect(200)
                            .json()
                            .at("/fields/City")
                            .asText())
                    .isEqualTo("Town " + round);
            job = api.get(upload).json();
            progressSeen.add(job.get("processed").asInt());
        }
        assertThat(progressSeen).as("saves were answered between batches").anyMatch(done -> done > 0 && done < RECORDS);
        return job;
    }

    private static String send(Http api, Path file) throws IOException {
        return api.send("POST", "/api/v1/uploads", BodyPublishers.ofFile(file))
                .expect(202)
                .location();
    }

    static final class Counter {
        public static void main(String[] arguments) throws IOException {
            Path path = Path.of(arguments[0]);
            AtomicInteger records = new AtomicInteger();
            try (UploadFile file = UploadFile.open(path, path.getParent(), Optional.empty())) {
                file.read(row -> records.incrementAndGet());
            }
            System.out.print(records + " records");
        }
    }
}
