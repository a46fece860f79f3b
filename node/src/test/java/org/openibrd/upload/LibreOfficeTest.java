package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Programs;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** A provider opens an export, saves it, and sends it back. */
class LibreOfficeTest {
    /** Commas, double quotes and UTF-8, as the dialog offers them. */
    private static final String CSV = "Text - txt - csv (StarCalc):44,34,76";

    /** What a spreadsheet would run, or turn into a number or a date. */
    private static final List<String> AT_RISK = List.of(
            "=1+1",
            "+44-20-7946-1000",
            "-2",
            "'t Hooft",
            "'007",
            "007",
            "4408E8",
            "1.5E3",
            "1.50",
            ".5",
            "5.",
            "01.5",
            "1,234",
            "1-2",
            "2024-03-01",
            "12:30",
            "50%",
            "True",
            "May 2",
            "3 1/2",
            "5-",
            "(5)",
            "$5",
            "Чайка \"2\"; 海",
            "a  b");

    @TempDir
    Path folder;

    @Test
    void anExportThatLibreOfficeSavedUploadsAsUnchanged() throws Exception {
        Programs.find("libreoffice-calc", "soffice");

        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE)) {
            site.ibrd("import", Sheets.madeUp(folder.resolve("made-up"), 100, Exports.FileFormat.XML))
                    .ok();
            for (int i = 0; i < AT_RISK.size(); i++) {
                Map<Field, String> record = Samples.epirb(i + 1);
                record.putAll(Map.of(
                        Field.VEHICLE_NAME, AT_RISK.get(i),
                        Field.ADDITIONAL_DATA, "One\nTwo",
                        Field.ADDRESS24, "400000",
                        Field.MAIL_CODE, "02340",
                        Field.PHONE1, "881600000001"));
                site.register(record);
            }
            List<String> before = site.ibrd("export").ok().lines().toList();
            Path csv = Files.write(
                    folder.resolve("from-csv.csv"),
                    site.ibrd("export", "--format", "csv").bytes());
            Path xlsx = Files.write(
                    folder.resolve("from-xlsx.xlsx"),
                    site.ibrd("export", "--format", "xlsx").bytes());

            Path saved = folder.resolve("saved");
            for (String format : List.of("xlsx", "csv:" + CSV)) {
                soffice("--convert-to", format, "--outdir", saved, xlsx);
                soffice("--infilter=" + CSV, "--convert-to", format, "--outdir", saved, csv);
            }
            for (String name : List.of("from-csv.csv", "from-csv.xlsx", "from-xlsx.csv", "from-xlsx.xlsx")) {
                String report =
                        site.ibrd("import", saved.resolve(name), "--brief").ok();
                assertThat(site.ibrd("export").ok().lines().filter(line -> !before.contains(line)))
                        .as("values changed by " + name)
                        .isEmpty();
                assertThat(report.lines().filter(line -> line.contains("The stored record is the same")))
                        .as(name)
                        .hasSize(100 + AT_RISK.size());
            }
        }
    }

    private void soffice(Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "soffice",
                "--headless",
                "-env:UserInstallation=" + folder.resolve("profile").toUri()));
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        Path log = folder.resolve("soffice.log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
    }
}
