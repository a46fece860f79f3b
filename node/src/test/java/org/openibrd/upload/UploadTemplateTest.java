package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.registry.Field;
import org.openibrd.text.Language;

class UploadTemplateTest {
    @Test
    void theWorkbookHasTextColumnsAndDropDowns() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        UploadTemplate.write(SheetWriter.Format.XLSX, Language.FR, out);
        Map<String, String> parts = new HashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(out.toByteArray()))) {
            for (ZipEntry part = zip.getNextEntry(); part != null; part = zip.getNextEntry()) {
                parts.put(part.getName(), new String(zip.readAllBytes(), UTF_8));
            }
        }

        assertThat(parts.get("xl/worksheets/sheet1.xml"))
                .contains(
                        "max=\"" + Field.D004.size() + "\" width=\"26\" style=\"1\"",
                        "sqref=\"C2:C1048576\" type=\"list\" showErrorMessage=\"1\"><formula1>OpenIBRD_lists!$C$1:$C$3<",
                        "Obligatoire");
        assertThat(parts.get("xl/worksheets/sheet2.xml")).containsPattern("r=\"C3\"[^/]*CAT2");
        assertThat(parts.get("xl/workbook.xml")).contains("\"OpenIBRD_lists\" state=\"hidden\"");
    }

    @ParameterizedTest
    @EnumSource(Language.class)
    void everyFlagInTheDropDownIsReadAsItsCode(Language language, @TempDir Path folder) throws IOException {
        List<String> flags =
                UploadTemplate.rule(Field.VEHICLE_NATIONALITY, language).choices();
        String file = flags.stream()
                .map(flag -> "DAAD00007C00001\t" + flag + "\n")
                .collect(Collectors.joining("", "BcnId15\tVehicleNationality\n", ""));

        assertThat(Sheets.rows(file.getBytes(UTF_8), folder, ""))
                .extracting(row -> row.get(Field.VEHICLE_NATIONALITY))
                .isEqualTo(flags.stream().map(flag -> flag.substring(0, 3)).toList());
    }
}
