package org.openibrd.web.admin;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Section;
import org.openibrd.text.Language;

/** One field of several versions of a registration, side by side. */
public record FieldComparison(Section section, String label, List<String> values) {
    private static final List<Section> ORDER =
            Section.aroundContacts(List.of(Section.OWNER, Section.VEHICLE), List.of(Section.BEACON, Section.UPKEEP));

    /** The fields that any of the registrations has. */
    public static List<FieldComparison> ofRivals(List<Registration> rivals, Language language) {
        return of(
                ORDER.stream().flatMap(section -> section.fields().stream()).toList(),
                rivals.stream().map(Registration::fields).toList(),
                language);
    }

    /** The values that stand in one group, and then each that conflicts with them. */
    public static List<FieldComparison> ofConflicts(
            Registration registration, List<Registration.Conflict> conflicts, Language language) {
        return of(
                Registrations.fieldsOf(conflicts.getFirst().group()).stream()
                        .filter(Field::isEntered)
                        .toList(),
                Stream.concat(
                                Stream.of(registration.fields()),
                                conflicts.stream().map(Registration.Conflict::values))
                        .toList(),
                language);
    }

    public static Collection<List<Registration.Conflict>> byGroup(Registration registration) {
        return registration.conflicts().stream()
                .collect(Collectors.groupingBy(Registration.Conflict::group, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    public boolean differs() {
        return Set.copyOf(values).size() > 1;
    }

    private static List<FieldComparison> of(List<Field> fields, List<Map<Field, String>> versions, Language language) {
        return fields.stream()
                .filter(field -> versions.stream().anyMatch(version -> version.containsKey(field)))
                .map(field -> new FieldComparison(
                        field.section(),
                        field.label(language),
                        versions.stream()
                                .map(version -> field.type().show(version.getOrDefault(field, ""), language))
                                .toList()))
                .toList();
    }
}
