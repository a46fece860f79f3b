package org.openibrd.rescue;

import java.util.List;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Section;
import org.openibrd.registry.ShownField;
import org.openibrd.text.Language;

/** The fields of a registration that are not in a {@link Call}: what a search needs at once, and the rest. */
public record Description(Registration registration, Language language) {
    /** What a crew sees from afar comes first. */
    private static final List<Field> TO_LOOK_FOR = Stream.of(
                    List.of(Field.VEHICLE_NAME, Field.VEHICLE_TYPE, Field.COLOR, Field.LENGTH, Field.PEOPLE_CAPACITY),
                    Section.VEHICLE.fields(),
                    List.of(Field.HOMING, Field.ADDITIONAL_DATA))
            .flatMap(List::stream)
            .filter(field -> field.type() != FieldType.PHONE)
            .distinct()
            .toList();

    public List<ShownField> toLookFor() {
        return TO_LOOK_FOR.stream()
                .filter(registration::has)
                .map(field -> ShownField.of(registration, field, language))
                .toList();
    }

    public List<ShownField> restOf(Section section) {
        return ShownField.of(registration, section, language).stream()
                .filter(shown -> !TO_LOOK_FOR.contains(shown.field())
                        && shown.field() != Field.OWNER_NAME
                        && shown.field().type() != FieldType.PHONE)
                .toList();
    }
}
