package org.openibrd.upload;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.openibrd.beacon.Countries;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.UsualValues;
import org.openibrd.text.Language;
import org.openibrd.upload.sheet.InputRule;
import org.openibrd.upload.sheet.XlsxWriter;

/** An empty file with a column for every field of an upload. The headings are D.004's names in every language. */
public final class UploadTemplate {
    private UploadTemplate() {}

    /** A workbook also explains each column in this language, and offers its codes in a drop-down. */
    public static void write(SheetWriter.Format format, Language language, OutputStream out) throws IOException {
        List<String> header = Field.D004.stream().map(Field::id).toList();
        if (format == SheetWriter.Format.XLSX) {
            new XlsxWriter(out, header)
                    .finish(Field.D004.stream()
                            .map(field -> rule(field, language))
                            .toList());
        } else {
            SheetWriter.write(format, header, Collections.emptyIterator(), out);
        }
    }

    static InputRule rule(Field field, Language language) {
        List<String> codes = field.type().codes();
        String label = field.section().label(language) + " — " + field.label(language);
        String advice = field.type() == FieldType.LENGTH
                ? language.say("length.example")
                : codes.stream()
                        .map(code -> code + " = " + field.type().show(code, language))
                        .collect(Collectors.joining("; "));
        String prompt = language.say(
                field.source() == Field.Source.REQUIRED ? "reason.template.required" : "reason.template.optional",
                label,
                advice);
        return new InputRule(prompt.strip(), codes.isEmpty() ? usual(field, language) : codes, !codes.isEmpty());
    }

    private static List<String> usual(Field field, Language language) {
        return field.type() == FieldType.COUNTRY
                ? Countries.all().stream()
                        .map(country -> field.type().show(Integer.toString(country.mid()), language))
                        .sorted()
                        .toList()
                : UsualValues.of(field, BeaconKind.UNKNOWN);
    }
}
