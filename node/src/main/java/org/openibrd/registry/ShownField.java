package org.openibrd.registry;

import java.util.List;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.text.PhoneNumbers;

/**
 * One field of a registration as a person reads it. A phone and its type are one line.
 *
 * @param note the type of a phone, or ""
 * @param dial the E.164 form, or "" if the value is no phone number, is a fax's or is unclear
 */
public record ShownField(Field field, String label, String value, String note, String dial) {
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
                field.type() == FieldType.PHONE && !PhoneType.FAX.matches(type)
                        ? Dialling.of(registration).e164(field, value).orElse("")
                        : "");
    }

    /** The number as it is dialled from abroad, if it was written in another way. Or "". */
    public String fromAbroad() {
        boolean asWritten = value.contains("+") && dial.equals("+" + Fold.digits(value));
        return dial.isEmpty() || asWritten ? "" : PhoneNumbers.grouped(dial);
    }
}
