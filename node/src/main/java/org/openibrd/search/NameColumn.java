package org.openibrd.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Section;

/** The names in {@code search_row}. Each has a column for its folded text, and one for its {@link NameKey}. */
enum NameColumn {
    VESSEL("vehicle_name", "vehicle_key", List.of(Field.VEHICLE_NAME)),
    OWNER("owner_name", "owner_key", List.of(Field.OWNER_NAME)),
    CONTACTS(
            "contact_names",
            "contact_key",
            Section.CONTACTS.stream().map(Section::nameField).toList()),
    /** Few rows have any, so it has an index of its own. */
    USES("use_names", "use_key", List.of());

    static final List<NameColumn> ALL = List.of(values());
    static final List<String> KEYS = ALL.stream().map(column -> column.key).toList();

    final String text;
    final String key;

    @SuppressWarnings("ImmutableEnumChecker") // Each is an unmodifiable list.
    final List<Field> fields;

    NameColumn(String text, String key, List<Field> fields) {
        this.text = text;
        this.key = key;
        this.fields = fields;
    }

    static Optional<NameColumn> of(Field field) {
        return ALL.stream().filter(column -> column.fields.contains(field)).findFirst();
    }

    static List<NameColumn> visibleTo(Actor actor) {
        return ALL.stream().filter(column -> column.isVisibleTo(actor)).toList();
    }

    boolean isVisibleTo(Actor actor) {
        return this == USES
                ? actor.can(Permission.SEE_PERSONAL_DATA)
                : fields.stream().allMatch(field -> Access.sees(actor, field));
    }

    boolean namesVessels() {
        return this == VESSEL || this == USES;
    }

    /** Its folded text in SQL. The contacts' is stored only where their key does not say it. */
    String textSql() {
        return this == CONTACTS ? "coalesce(" + text + ", " + NameKey.asTextSql(key) + ")" : text;
    }

    List<String> names(Registration registration) {
        return this == USES ? UseNames.of(registration) : valuesOf(registration, fields);
    }

    /** Of those fields that are given. */
    static List<String> valuesOf(Registration registration, List<Field> fields) {
        List<String> values = new ArrayList<>();
        for (Field field : fields) {
            if (registration.has(field)) {
                values.add(registration.get(field));
            }
        }
        return values;
    }

    /** The owner's is never empty, since that marks a row which an upgrade has not reached. */
    String keyOf(Registration registration) {
        List<String> names = names(registration);
        return names.isEmpty() && this != OWNER ? "" : NameKey.of(names);
    }
}
