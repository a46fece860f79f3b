package org.openibrd.registry;

import java.util.Map;
import java.util.Set;

/** What an edit's author had seen. The edit is refused if that is no longer so. */
public sealed interface Precondition {
    boolean holds(Registration current, Set<Field> changed);

    /** The edit stands whatever has happened meanwhile. */
    record Any() implements Precondition {
        @Override
        public boolean holds(Registration current, Set<Field> changed) {
            return true;
        }
    }

    /** The complete record is still at one of these versions, as with HTTP's If-Match. */
    record Versions(Set<String> versions) implements Precondition {
        @Override
        public boolean holds(Registration current, Set<Field> changed) {
            return versions.contains(current.version());
        }
    }

    /** The groups being changed still have the values that a form showed. Edits to other groups do not matter. */
    record Shown(Map<Field, String> values) implements Precondition {
        @Override
        public boolean holds(Registration current, Set<Field> changed) {
            return changed.stream()
                    .flatMap(field -> Registrations.fieldsOf(field.group()).stream())
                    .filter(values::containsKey)
                    .allMatch(field -> current.get(field).equals(values.get(field)));
        }
    }
}
