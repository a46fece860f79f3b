package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.openibrd.registry.Field;
import org.openibrd.text.Language;

/** Keeps docs/upload.md, which providers program against, in step with the catalogue. */
class UploadDocumentTest {
    private static final Path DOCUMENT = Path.of(System.getProperty("project.root"), "docs", "upload.md");

    @Test
    void itListsEveryFieldInOrderWithItsLimitOrItsCodes() throws IOException {
        String table = Field.D004.stream()
                .map(field -> "| `" + field.id() + "` | " + field.label(Language.EN) + " | "
                        + (field.source() == Field.Source.REQUIRED ? "yes" : "") + " | " + form(field) + " |\n")
                .collect(Collectors.joining("", "|---|---|---|---|\n", "\n"));
        assertThat(Files.readString(DOCUMENT)).contains(table);
    }

    private static String form(Field field) {
        return switch (field.type()) {
            case HEX_ID -> "15 or 23 hex digits";
            case TEXT, SECRET -> "Text, " + field.limit();
            case LINES -> "Lines of text, " + field.limit();
            case PHONE -> "Phone number, " + field.limit();
            case EMAIL -> "Email address, " + field.limit();
            case NUMBER -> "0 to " + field.limit();
            case LENGTH -> "0 to " + field.limit() + ", with a [unit](#length)";
            case MMSI -> "9 digits";
            case ADDRESS24 -> "6 hex digits";
            case COUNTRY -> "Country code (MID)";
            default ->
                field.type().codes().stream()
                        .map(code -> "`" + code + "` " + field.type().show(code, Language.EN))
                        .collect(Collectors.joining(", "));
        };
    }
}
