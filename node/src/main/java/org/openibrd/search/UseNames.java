package org.openibrd.search;

import java.util.ArrayList;
import java.util.List;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Use;

/** What {@link NameColumn#USES} holds: the names and identities of the vessels and aircraft of further uses. */
final class UseNames {
    private static final List<Field> IDENTITIES =
            List.of(Field.MMSI, Field.CALL_SIGN, Field.REGISTRATION_NUMBER, Field.ADDRESS24);

    private UseNames() {}

    /** Names as they were typed, and identities folded. */
    static List<String> of(Registration registration) {
        List<String> names = new ArrayList<>();
        for (Use use : registration.uses()) {
            use.fields().forEach((field, value) -> {
                if (field == Field.VEHICLE_NAME) {
                    names.add(value);
                } else if (IDENTITIES.contains(field)) {
                    names.add(Folding.IDENTIFIER.apply(value));
                }
            });
        }
        return names;
    }

    /** The column's text, with each value between spaces. It is empty if there are none. */
    static String text(Registration registration) {
        StringBuilder text = new StringBuilder();
        for (Use use : registration.uses()) {
            use.fields().forEach((field, value) -> {
                if (field == Field.VEHICLE_NAME) {
                    text.append(' ').append(Folding.WORDS.apply(value)).append(' ');
                } else if (IDENTITIES.contains(field)) {
                    text.append(identity(field, Folding.IDENTIFIER.apply(value)));
                }
            });
        }
        return text.toString();
    }

    /** An identity as the text has it. A control character, which no folded term holds, tells its field. */
    static String identity(Field field, String folded) {
        return " " + (char) (1 + IDENTITIES.indexOf(field)) + folded + " ";
    }
}
