package org.openibrd.registry;

import java.util.Arrays;
import java.util.List;
import org.openibrd.text.Language;

/** The parts of a registration. Who may see a field is decided by its section, in {@link Access}. */
public enum Section {
    BEACON,
    VEHICLE,
    OWNER,
    PRIMARY,
    ALTERNATE,
    /** Dates and other things that the registry notes for itself. */
    UPKEEP,
    /** Never shown to anyone. */
    CREDENTIALS;

    public List<Field> fields() {
        return Arrays.stream(Field.values())
                .filter(field -> field.section() == this)
                .toList();
    }

    public String label(Language language) {
        return language.say("code.section." + name());
    }
}
