package org.openibrd.web.owner;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Section;
import org.openibrd.text.Language;

/** One page of the registration form: one subject, and at most {@link #MOST_FIELDS} fields. */
public record FormStep(String id, Section section, List<Field> fields) {
    static final int MOST_FIELDS = 12;

    private static final List<Field> USE = List.of(Field.VEHICLE_TYPE, Field.USAGE, Field.ADDITIONAL_DATA);
    private static final List<Field> ON_BOARD = List.of(
            Field.PEOPLE_CAPACITY,
            Field.VEHICLE_CELLULAR,
            Field.INMARSAT,
            Field.RADIO_EQUIPMENT,
            Field.SURVIVAL1_COUNT,
            Field.SURVIVAL1_DESCRIPTION,
            Field.SURVIVAL2_COUNT,
            Field.SURVIVAL2_DESCRIPTION,
            Field.SVDR);

    /** An answer decides only about later steps: the beacon's type about the use, and the use about the craft. */
    static final List<FormStep> ALL = all();

    static Optional<FormStep> named(String id) {
        return ALL.stream().filter(step -> step.id.equals(id)).findFirst();
    }

    public String title(Language language) {
        return section.isContact() ? section.label(language) : language.say("steps.title." + id);
    }

    /** What to know before answering, or "". */
    public String lead(Language language) {
        String key = "steps.lead." + (isOptionalContact() ? "contact" : id);
        return language.has(key) ? language.say(key) : "";
    }

    boolean isOptionalContact() {
        return section.isContact() && section != Section.PRIMARY;
    }

    private static List<FormStep> all() {
        List<FormStep> steps = new ArrayList<>();
        List<Field> phones = of(Section.OWNER, List.of()).stream()
                .filter(field -> field.type() == FieldType.PHONE || field.type() == FieldType.PHONE_TYPE)
                .toList();
        steps.add(new FormStep("beacon", Section.BEACON, of(Section.BEACON, List.of())));
        steps.add(new FormStep("use", Section.VEHICLE, USE));
        steps.add(new FormStep("craft", Section.VEHICLE, of(Section.VEHICLE, both(USE, ON_BOARD))));
        steps.add(new FormStep("aboard", Section.VEHICLE, ON_BOARD));
        steps.add(new FormStep("owner", Section.OWNER, of(Section.OWNER, both(USE, phones))));
        steps.add(new FormStep("phones", Section.OWNER, phones));
        for (Section contact : Section.CONTACTS) {
            steps.add(new FormStep(contact.name().toLowerCase(Locale.ROOT), contact, of(contact, List.of())));
        }
        return List.copyOf(steps);
    }

    private static List<Field> of(Section section, List<Field> except) {
        return RecordForm.FIELDS.stream()
                .filter(field -> field.section() == section && !except.contains(field))
                .toList();
    }

    private static List<Field> both(List<Field> some, List<Field> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
