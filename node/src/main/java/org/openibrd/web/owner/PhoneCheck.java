package org.openibrd.web.owner;

import java.util.Optional;
import org.openibrd.registry.Dialling;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.FieldType;
import org.openibrd.text.Fold;
import org.openibrd.text.PhoneNumbers;

/** Reads a form's phone numbers as the call sheet will, while their owner is still there to correct them. */
final class PhoneCheck {
    private PhoneCheck() {}

    /** True for a number that may be stored, but that the call sheet could not dial. */
    static boolean isDoubtful(RecordForm form, Field field) {
        String value = FieldRules.tidy(field, form.value(field));
        return field.type() == FieldType.PHONE
                && !value.isEmpty()
                && FieldRules.check(field, value).isEmpty()
                && e164(form, field).isEmpty();
    }

    /** A sentence with the number as it is dialled from abroad, if it was written in another way. */
    static Optional<String> fromAbroad(RecordForm form, Field field) {
        String value = form.value(field);
        return e164(form, field)
                .filter(number -> !(value.contains("+") && number.equals("+" + Fold.digits(value))))
                .map(number -> form.language().say("steps.phone.abroad", PhoneNumbers.grouped(number)));
    }

    private static Optional<String> e164(RecordForm form, Field field) {
        return Dialling.of(form.beacon().country().orElse(0), form.value(Field.MAIL_COUNTRY))
                .e164(field, FieldRules.tidy(field, form.value(field)));
    }
}
