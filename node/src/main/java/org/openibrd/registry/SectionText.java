package org.openibrd.registry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.text.Language;

/** One section of a registration in words, as its owner reads it on a page, in a letter or in a text file. */
public record SectionText(String title, List<Line> lines) {
    /** A phone and its type are one line. */
    public record Line(String label, String value) {}

    /** The sections that have a value. Credentials are never among them. */
    public static List<SectionText> of(Map<Field, String> values, Language language) {
        return Arrays.stream(Section.values())
                .filter(section -> section != Section.CREDENTIALS)
                .map(section -> new SectionText(
                        section.label(language),
                        section.fields().stream()
                                .filter(field -> !values.getOrDefault(field, "").isEmpty() && isListed(field))
                                .map(field -> line(field, values, language))
                                .toList()))
                .filter(text -> !text.lines().isEmpty())
                .toList();
    }

    public static String text(Map<Field, String> values, Language language) {
        return of(values, language).stream().map(SectionText::text).collect(Collectors.joining("\n\n"));
    }

    /** For a note, or for a history in JSON. */
    public String oneLine() {
        return title
                + lines.stream()
                        .map(line -> ". " + line.label() + ": " + line.value().replace("\n", " / "))
                        .collect(Collectors.joining());
    }

    private String text() {
        return title
                + lines.stream()
                        .map(line -> "\n  " + line.label() + ": " + line.value().replace("\n", "\n    "))
                        .collect(Collectors.joining());
    }

    private static boolean isListed(Field field) {
        return field.type() != FieldType.PHONE_TYPE && field != Field.PROTOCOL && field != Field.ARCHIVED_AS_OF;
    }

    private static Line line(Field field, Map<Field, String> values, Language language) {
        String type =
                field.phoneType().map(other -> values.getOrDefault(other, "")).orElse("");
        return new Line(
                field.label(language),
                UsualValues.show(field, values.getOrDefault(field, ""), language)
                        + (type.isEmpty() ? "" : " (" + FieldType.PHONE_TYPE.show(type, language) + ")"));
    }
}
