package org.openibrd.registry;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.Language;

/**
 * One field of a registration as a person reads it. A phone and its type are one line.
 *
 * @param note the type of a phone, or ""
 * @param dial a {@code tel:} address, or "" if the value is no phone number or is unclear
 */
public record ShownField(Field field, String label, String value, String note, String dial) {
    /** A number, and then nothing that could be more of it: words, a comment in brackets, or an extension. */
    private static final Pattern NUMBER = Pattern.compile(
            "[^\\d+(]*(\\+?(?:\\(\\+?\\d+\\)|[\\d .-])*\\d)(?:[ ,;]\\D*| ?\\(.*\\p{L}.*\\)| ?(?:x|ext)\\.? ?\\d+)?",
            Pattern.CASE_INSENSITIVE);

    public static List<ShownField> of(Registration registration, Section section, Language language) {
        return section.fields().stream()
                .filter(field -> registration.has(field) && field.type() != FieldType.PHONE_TYPE)
                .map(field -> of(registration, field, language))
                .toList();
    }

    public static ShownField of(Registration registration, Field field, Language language) {
        String value = registration.get(field);
        String type = field.phoneType().map(registration::get).orElse("");
        return new ShownField(
                field,
                field.label(language),
                field.type().show(value, language),
                FieldType.PHONE_TYPE.show(type, language),
                field.type() == FieldType.PHONE && !PhoneType.FAX.matches(type) ? dial(value) : "");
    }

    /** No link is better than one that rings the wrong number. */
    static String dial(String typed) {
        Matcher number = NUMBER.matcher(typed);
        if (!number.matches()) {
            return "";
        }
        // In +44 (0)20..., the zero is dialled only from inside the country.
        String digits =
                number.group(1).replaceFirst("^(\\+\\d+ ?)\\(0\\)", "$1").replaceAll("[^\\d+]", "");
        return digits.matches("\\+?\\d{3,17}") ? "tel:" + digits : "";
    }
}
