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
import java.util.stream.Stream;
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
                    .containsSubsequence("Refused records", "line 4 of worksheet", "would be erased", "ann@example.org")
                    .containsOnlyOnce("ann@example.org");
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
    void aSpanishRegisterIsMappedOnceAndSentAgainInTwoClicks() throws IOException {
        Path file = Files.write(folder.resolve("registro.csv"), register("+56 9 5550 0101", "Valparaíso"));
        try (Browser browser = Browser.start()) {
            browser.signIn(site, "direccion", site.addUser("direccion", Role.PROVIDER, Samples.COUNTRY))
                    .open(site.url("/uploads"))
                    .click("Español");
            browser.field("file").sendKeys(file.toString());
            browser.click("Vista previa");
            awaitText(browser, "Aún no se ha guardado nada");
            assertThat(browser.text()).contains("Revise las columnas", "José Muñoz", "RUT", "línea 4 del archivo");
            browser.assertAccessible().screenshot(Path.of("target", "screenshots", "upload-columns.png"));
            browser.choose("Avisar a", "PrimaryContactName").click("Usar estas columnas");
            awaitText(browser, "Registros que se guardarán: 3");
            browser.click("Confirmar y guardar");
            awaitText(browser, "Terminado");
            assertThat(Stream.of(
                                    Field.OWNER_NAME,
                                    Field.PRIMARY_NAME,
                                    Field.PRIMARY_PHONE1,
                                    Field.VEHICLE_TYPE,
                                    Field.CITY)
                            .map(site.find(Samples.epirbId(21)).orElseThrow().holder()::get))
                    .containsExactly("José Muñoz", "Inés Peña", "+56 9 5550 0101", "Yate", "Valparaíso");

            Files.write(file, register("+56 9 5550 0199", ""));
            browser.open(site.url("/uploads")).field("file").sendKeys(file.toString());
            browser.click("Vista previa");
            awaitText(browser, "Aún no se ha guardado nada");
            assertThat(browser.text())
                    .containsSubsequence(
                            "cambiaría mucho", "Antes", "+56 9 5550 0101", "+56 9 5550 0199", "ignoraron", "RUT")
                    .doesNotContain("Revise las columnas");
            browser.assertAccessible().screenshot(Path.of("target", "screenshots", "upload-changes.png"));
            browser.click("Confirmar y guardar");
            awaitText(browser, "Terminado");
            assertThat(site.find(Samples.epirbId(21)).orElseThrow().holder().get(Field.PRIMARY_PHONE1))
                    .isEqualTo("+56 9 5550 0199");
        }
    }

    @Test
    void aPersonChoosesTheEncodingByTheNames() throws IOException {
        Http boss = Http.as(site, "chooser", Role.ADMIN);
        Map<Field, String> record = Samples.plb(30);
        record.put(Field.OWNER_NAME, "Ana Kovačić");
        byte[] file = Sheets.csv(List.of(record)).replace("\uFEFF", "").getBytes("windows-1250");
        String path = boss.upload("/uploads", "a.csv", file).location();
        eventually(() -> assertThat(boss.get(path).text()).contains("File refused", "Ana Kovačić", "Ana Kovaèiæ"));
        boss.post(path + "/columns", "encoding", "windows-1250").expect(303);
        eventually(() -> assertThat(boss.get(path).text()).contains("Records to store: 1"));
        assertThat(boss.get(path + "/columns").body()).contains("OwnerName = OwnerName");
    }

    @Test
    void aProviderReadsItsPreviewItsRoleAndARefusalInItsOwnLanguage() throws IOException {
        Http provider = Http.as(site, "dgac", Role.PROVIDER, Samples.COUNTRY);
        String path = provider.upload(
                        "/uploads", "a.csv", Sheets.export(List.of(Samples.plb(40)), Exports.FileFormat.CSV))
                .location();
        assertThat(provider.get(path).body()).contains(path + "?lang=fr");
        assertThat(provider.get(path + "?lang=fr").text()).contains("Fournisseur national de données");

        site.register(Samples.plb(41));
        assertThat(provider.post("/disputes/" + Samples.plbId(41) + "/dismiss", "version", "old")
                        .text())
                .contains("rien n’a été réglé");
    }

    private static byte[] register(String contactPhone, String city) throws IOException {
        StringBuilder text = new StringBuilder(
                "Registro nacional de radiobalizas, año 2026;;;;;;;;;\r\n\r\n"
                        + "Nº de baliza;Propietario;Teléfono;RUT;Ciudad;Avisar a;Fono aviso;Clase;Nombre de la nave;Eslora\r\n");
        for (int serial = 21; serial <= 23; serial++) {
            text.append("%s;José Muñoz;+56 2 5550 0100;11.111.111-1;%s;Inés Peña;%s;Yate;Albatros %d;12,5 m\r\n"
                    .formatted(Samples.epirbId(serial), city, contactPhone, serial));
        }
        return text.toString().getBytes("windows-1252");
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
