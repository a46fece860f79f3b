package org.openibrd.registry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.text.Language;

/** The parts of a registration. Who may see a field is decided by its section, in {@link Access}. */
public enum Section {
    BEACON,
    VEHICLE,
    OWNER,
    PRIMARY(true),
    ALTERNATE(true),
    /** D.004 has only two contacts, so release 1.0.0 keeps this one without showing it. */
    THIRD(true),
    /** Dates and other things that the registry notes for itself. */
    UPKEEP,
    /** Never shown to anyone. */
    CREDENTIALS;

    /** The emergency contacts, in the order in which they are called. */
    public static final List<Section> CONTACTS =
            Arrays.stream(values()).filter(Section::isContact).toList();

    private final boolean contact;

    Section() {
        this(false);
    }

    Section(boolean contact) {
        this.contact = contact;
    }

    /** An order to show sections in, with all the contacts between the two lists. */
    public static List<Section> aroundContacts(List<Section> before, List<Section> after) {
        return Stream.of(before, CONTACTS, after).flatMap(List::stream).toList();
    }

    public boolean isContact() {
        return contact;
    }

    /** The name of a contact or of the owner, which is the section's first field. */
    public Field nameField() {
        return fields().getFirst();
    }

    public List<Field> fields() {
        return Members.OF.getOrDefault(this, List.of());
    }

    public String label(Language language) {
        return language.say("code.section." + name());
    }

    /** A class of its own, since the fields can only be made after the sections. */
    private static final class Members {
        static final Map<Section, List<Field>> OF = Arrays.stream(Field.values())
                .collect(Collectors.groupingBy(Field::section, Collectors.toUnmodifiableList()));
    }
}
