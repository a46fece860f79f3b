package org.openibrd.web.upload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.openibrd.testing.Waits.eventually;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.upload.Exports;
import org.openibrd.upload.SheetWriter;
import org.openibrd.upload.Sheets;

class UploadJourneyTest {
    @TempDir
    static Path folder;

    @AutoClose
    static TestSite site;

    @BeforeAll
    static void found() throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
    }

    @Test
    void aProviderPreviewsAndConfirmsWithoutJavaScript() throws IOException {
        site.register(Samples.epirb(1));
        Map<Field, String> changed = Samples.epirb(1);
        changed.remove(Field.EMAIL);
        Map<Field, String> bad = Samples.epirb(3);
        bad.put(Field.LENGTH, "3200");
        Path file = Files.write(
                folder.resolve("week 12.xlsx"),
                Sheets.export(List.of(changed, Samples.plb(2), bad), Exports.FileFormat.XLSX));

        try (Browser browser = Browser.start()) {
            browser.signIn(site, "uk", site.addUser("uk", Role.PROVIDER, Samples.COUNTRY))
                    .open(site.url("/uploads"));
            browser.assertAccessible().javaScript(false).field("file").sendKeys(file.toString());
            browser.click("Preview");
            awaitText(browser, "Nothing has been stored yet");
            assertThat(browser.text())
                    .containsSubsequence(
                            "Refused records", "line 4 of worksheet", "would be erased", "ann@example.org");
            assertThat(site.find(Samples.plbId(2))).isEmpty();
            browser.javaScript(true)
                    .open(site.url(browser.path()))
                    .assertAccessible()
                    .javaScript(false);
            browser.click("Confirm and store");
            awaitText(browser, "Done, some refused");
            assertThat(site.find(Samples.plbId(2))).isPresent();
        }
    }

    @Test
    void aFileMayHaveALongNameInAnyScript() throws IOException {
        String name = "я".repeat(190) + ".csv";
        Http provider = Http.as(site, "long-name", Role.ADMIN);
        provider.upload("/uploads", name, Sheets.export(List.of(Samples.plb(9)), Exports.FileFormat.CSV));
        assertThat(new String(provider.get("/uploads").bytes(), StandardCharsets.UTF_8))
                .contains(name);
    }

    @ParameterizedTest
    @EnumSource
    void eachTemplateIsAnUploadWithNoRecords(SheetWriter.Format format) throws IOException {
        Http.Response template = Http.as(site, "boss-" + format.extension(), Role.ADMIN)
                .get("/uploads/template?format=" + format.extension())
                .expect(200);
        assertThat(template.header("Content-Disposition")).contains("registrations." + format.extension());
        assertThatThrownBy(() -> Sheets.rows(template.bytes(), folder, "")).hasMessageContaining("holds no record");
    }

    @Test
    void theFormSaysWhatIsWrongAndPassesOnTheEncoding() throws IOException {
        Http boss = Http.as(site, "boss", Role.ADMIN);
        assertThat(boss.upload("/uploads", "empty.csv", new byte[0]).expect(400).text())
                .contains("The file is empty");
        byte[] cyrillic = "BcnId15,OwnerName\nЖук,Иван\n".getBytes("windows-1251");
        String guessed =
                boss.upload("/uploads", "<b>.csv", cyrillic).expect(303).location();
        eventually(() -> assertThat(boss.get(guessed).body()).contains("code page is ambiguous", "&lt;b&gt;.csv"));
        String named = boss.upload("/uploads", "a.csv", cyrillic, "encoding", "windows-1251")
                .location();
        eventually(() -> assertThat(boss.get(named).text()).contains("Жук"));
    }

    /** The page reloads itself, so it may be gone while it is read. */
    private static void awaitText(Browser browser, String words) {
        org.awaitility.Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .ignoreExceptions()
                .until(() -> browser.text().contains(words));
    }
}
