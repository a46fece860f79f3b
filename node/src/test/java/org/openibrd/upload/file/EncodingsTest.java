package org.openibrd.upload.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.registry.Field;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.Sheets;

/** A name is stored as it was written, or the file is refused with the code page to try. */
class EncodingsTest {
    private static final String CHILEAN = "DAAD00000400001";
    private static final String LATVIAN = "A26D00000400001";
    private static final String RUSSIAN = "Иван Петров/Мария Соколова/Алексей Смирнов/Ольга Кузнецова/Сергей Иванов";

    @TempDir
    static Path folder;

    @ParameterizedTest
    @CsvSource({
        RUSSIAN + ", windows-1251",
        RUSSIAN + ", KOI8-R",
        "山田太郎/佐藤はなこ/すずき一郎/高橋みどり/田中さくら/わたなべ健/伊藤ゆうこ, windows-31j"
    })
    void aCodePageIsDetectedWhereThereIsTextEnough(String names, String codePage) throws IOException {
        try (UploadFile file = open(csv(CHILEAN, names, codePage))) {
            List<Row> rows = new ArrayList<>();
            file.read(rows::add);
            assertThat(owners(rows)).isEqualTo(names);
            assertThat(file.notes()).singleElement().asString().contains("looks like " + codePage);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "陆平, GBK, GBK",
        "毛, GBK, GBK",
        "José, UTF-8, GBK",
        "Иван, UTF-8, GBK",
        "王小明/李华, UTF-8, GBK",
        "Иван Петров, UTF-8, windows-1251",
        "山田, ISO-2022-JP, ISO-2022-JP",
        "Guðmundur, windows-1252, windows-1252",
        "Zoë, IBM037, IBM037",
        "José MUñOZ/Hélène Noël/João Simões/Søren Kjær/Jürgen Weiß/Niccolò/Noè/Høiland, windows-1252, ''"
    })
    void theSendersChoiceIsWeighedAgainstTheBytes(String names, String saved, String chosen) throws IOException {
        assertThat(owners(Sheets.rows(csv(CHILEAN, names, saved), folder, chosen)))
                .isEqualTo(names);
    }

    @ParameterizedTest
    @CsvSource({
        "Иван Петров, KOI8-R, windows-1251",
        "Иван Петров, windows-1251, windows-1252",
        "ИВАН ПЕТРОВ/МАРИЯ СОКОЛОВА/АЛЕКСЕЙ СМИРНОВ/ОЛЬГА КУЗНЕЦОВА, KOI8-R, windows-1252",
        "Zoë Müller, windows-1252, windows-1251"
    })
    void aChoiceThatGivesNonsenseIsRefused(String names, String saved, String chosen) {
        assertThatThrownBy(() -> Sheets.rows(csv(CHILEAN, names, saved), folder, chosen))
                .hasMessageContainingAll("line 2", "OwnerName", "that you chose");
    }

    @ParameterizedTest
    @CsvSource({
        "Jiří, windows-1250", "Němec, windows-1250", "Kučera, windows-1250", "Dębski, windows-1250",
        "Ayşe Gençler, windows-1254", "Rīga, windows-1257", "García, x-MacRoman", "李华, GBK"
    })
    void aRightDeclarationIsBelievedAndADefaultOneIsNot(String name, String codePage) throws IOException {
        String xml = "<?xml version='1.0' encoding='%s'?><dataroot><T><OwnerName>%s</OwnerName></T></dataroot>";
        assertThat(owners(Sheets.rows(xml.formatted(codePage, name).getBytes(codePage), folder, "")))
                .isEqualTo(name);
        assertThatThrownBy(() -> Sheets.rows(xml.formatted("ISO-8859-1", name).getBytes(codePage), folder, ""))
                .hasMessageContaining("--encoding");
    }

    @ParameterizedTest
    @CsvSource({
        "Eglė, windows-1257, ISO-8859-1",
        "Wiśniewski, windows-1250, ISO-8859-1",
        "Eglė, windows-1257, UTF-8",
        "毛, GBK, UTF-8",
        "陆平, GBK, UTF-8",
        "卢小平, GBK, UTF-8",
        "홍철, windows-949, UTF-8"
    })
    void aNameThatReadsWellInTheWrongEncodingIsToldAndOffered(String name, String saved, String declared)
            throws IOException {
        try (UploadFile file = open(xml(declared, CHILEAN, name).getBytes(saved))) {
            file.read(row -> {});
            assertThat(file.notes()).singleElement().asString().contains("name its encoding", "OwnerName at line 2");
            assertThat(file.encodingChoices()).anyMatch(choice -> choice.names().contains(name));
        }
    }

    @ParameterizedTest
    @CsvSource({"Zoë", "Иван", "李华", "Åsa Ö"})
    void plainUtf8NeedsNoNote(String name) throws IOException {
        try (UploadFile file = open(csv(CHILEAN, name, "UTF-8"))) {
            file.read(row -> {});
            assertThat(file.notes()).isEmpty();
        }
    }

    @Test
    void theNamesShownAreThoseThatTellTheCodePagesApart() throws IOException {
        String names = "Müller/Jürgen/Günter/Köhler/Jörg/Bäcker/Käthe/Eglė";
        try (UploadFile file = open(csv(CHILEAN, names, "windows-1257"))) {
            file.read(row -> {});
            assertThat(file.notes()).singleElement().asString().contains("OwnerName at line 9");
            assertThat(file.encodingChoices()).anyMatch(choice -> choice.names().contains("Eglė"));
        }
    }

    @ParameterizedTest
    @CsvSource({"9F6D00000400001, Guðmundur", "9CED00000400001, Eyðun", "A28D00000400001, Tõnu Põld"})
    void aCountrysOwnSpellingIsNotSuspect(String id, String name) throws IOException {
        assertThat(owners(Sheets.rows(xml("ISO-8859-1", id, name).getBytes("ISO-8859-1"), folder, "")))
                .isEqualTo(name);
    }

    @Test
    void theBeaconsCountryTellsWhatTheLettersCannot() {
        assertThatThrownBy(() -> Sheets.rows(csv(LATVIAN, "Jānis", "windows-1257"), folder, ""))
                .hasMessageContaining("--encoding windows-1257");
    }

    @Test
    void aRefusedFileShowsItsNamesInEachLikelyCodePageAndNoPassword() throws IOException {
        byte[] bytes = "BcnId15,OwnerName,Password\nA1,Kovačić,lozinkač\nA2,Babić,\n".getBytes("windows-1250");
        try (UploadFile file = open(bytes)) {
            assertThatThrownBy(() -> file.read(row -> {}))
                    .hasMessageContaining("--encoding windows-1250")
                    .hasMessageNotContaining("Kova")
                    .isInstanceOfSatisfying(
                            RefusedException.class,
                            refusal -> assertThat(refusal.phrase().in(Language.ES))
                                    .startsWith("El archivo se rechaza en la línea 2."));
            assertThat(file.encodingChoices())
                    .startsWith(new EncodingChoice("windows-1250", List.of("Kovačić", "Babić")))
                    .hasSizeGreaterThan(1);
        }
    }

    @Test
    void everyEncodingThatJavaHasIsOffered() {
        assertThat(CodePages.ALL.keySet())
                .allMatch(name -> CodePages.named(name).isPresent())
                .map(Charset::forName)
                .containsExactlyInAnyOrderElementsOf(Charset.availableCharsets().values());
    }

    private static byte[] csv(String id, String names, String encoding) throws IOException {
        return ("BcnId15,OwnerName\n" + id + "," + names.replace("/", "\n" + id + ",") + "\n").getBytes(encoding);
    }

    private static String xml(String declared, String id, String name) {
        return "<?xml version='1.0' encoding='%s'?>%n<dataroot><T><BcnId15>%s</BcnId15><OwnerName>%s</OwnerName></T></dataroot>"
                .formatted(declared, id, name);
    }

    private static UploadFile open(byte[] bytes) throws IOException {
        return UploadFile.spool(new ByteArrayInputStream(bytes), folder, Optional.empty());
    }

    private static String owners(List<Row> rows) {
        return rows.stream().map(row -> row.get(Field.OWNER_NAME)).collect(Collectors.joining("/"));
    }
}
