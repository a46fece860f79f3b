package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class ShortPhonesTest {
    @TempDir
    static Path folder;

    @AutoClose
    static TestSite site;

    @BeforeAll
    static void found() throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE);
    }

    @ParameterizedTest
    @CsvSource({
        "1, PRIMARY_PHONE1, '', 999, 999",
        "2, PRIMARY_PHONE1, 5550101, 112, 112",
        "3, PRIMARY_PHONE1, 137, 137, 137",
        "4, PHONE3, '', 204, 204",
        "5, PHONE3, 5550101, 62, 5550101",
        "6, PRIMARY_PHONE1, '', 101, ''"
    })
    void aShortNumberIsToldAndNeverCostsAWholeOne(int serial, Field field, String was, String sent, String becomes)
            throws IOException {
        Map<Field, String> record = Samples.epirb(serial);
        if (!was.isEmpty()) {
            record.put(field, was);
            site.register(record);
        }
        record.put(field, sent);
        Ibrd.Result result =
                site.ibrd("import", Files.writeString(folder.resolve("week.csv"), Sheets.csv(List.of(record))));

        assertThat(result.out())
                .contains(
                        sent.equals(becomes)
                                ? "WARNING: " + field.id() + " has three digits or fewer"
                                : "INVALID: " + field.id() + " is not a whole phone number");
        assertThat(site.find(Samples.epirbId(serial))
                        .map(dossier -> dossier.holder().get(field))
                        .orElse(""))
                .isEqualTo(becomes);
    }
}
