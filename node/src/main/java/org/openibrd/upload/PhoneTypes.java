package org.openibrd.upload;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.PhoneType;
import org.openibrd.registry.Validation;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;

/** Few registers say what kind of line a number reaches, and a rescuer can call it all the same. */
final class PhoneTypes {
    /** The field of each number's type. */
    static final Map<Field, Field> OF_NUMBER = new EnumMap<>(Field.class);

    private static final Map<String, String> BY_LABEL = new HashMap<>();

    static {
        Field.D004.forEach(number -> number.phoneType().ifPresent(type -> OF_NUMBER.put(number, type)));
        for (Language language : Language.values()) {
            FieldType.PHONE_TYPE
                    .codes()
                    .forEach(code -> BY_LABEL.put(Fold.compact(FieldType.PHONE_TYPE.show(code, language)), code));
        }
    }

    private PhoneTypes() {}

    /** With "other" for a required type that is missing, and a code for our label of it. D.004 itself allows neither. */
    static Map<Field, String> completed(Map<Field, String> typed, Validation.Mode mode) {
        if (mode == Validation.Mode.STRICT) {
            return typed;
        }
        Map<Field, String> values = new EnumMap<>(Field.class);
        values.putAll(typed);
        for (Field type : OF_NUMBER.values()) {
            String given = values.getOrDefault(type, "");
            if (FieldType.PHONE_TYPE.codes().contains(given)) {
                continue;
            }
            if (!given.isBlank()) {
                values.put(type, BY_LABEL.getOrDefault(Fold.compact(given), given));
            } else if (type.source() == Field.Source.REQUIRED) {
                values.put(type, PhoneType.OTHER.code());
            }
        }
        return values;
    }
}
