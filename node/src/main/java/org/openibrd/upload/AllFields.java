package org.openibrd.upload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Section;
import org.openibrd.upload.file.RegisterColumn;

/** The rows of a complete export: all that a rescuer sees of a beacon, for a {@link Migration} to read. */
final class AllFields {
    private static final List<Field> FIELDS = Arrays.stream(Field.values())
            .filter(field -> field.section() != Section.CREDENTIALS)
            .filter(field -> field.isEntered() || field.source() == Field.Source.KEPT)
            .toList();

    static final List<String> COLUMNS = Stream.concat(
                    FIELDS.stream().map(Field::id),
                    Arrays.stream(RegisterColumn.values()).map(RegisterColumn::id))
            .toList();

    private AllFields() {}

    /** Values by column. The registrations are all those that share 15 digits and are not closed, the holder first. */
    static List<Map<String, String>> rows(List<Registration> beacon, AttachedRecord.Related related) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (Registration registration : beacon) {
            Map<String, String> row = Exports.byName(registration.fields());
            row.put(RegisterColumn.STANDING.id(), standing(registration, beacon));
            rows.add(row);
            for (AttachedRecord type : AttachedRecord.values()) {
                for (Map<RegisterColumn, String> values :
                        type.export(registration, registration.equals(beacon.getFirst()), related)) {
                    Map<String, String> attached = new HashMap<>();
                    attached.put(Field.HEX_ID.id(), registration.hexId().digits());
                    attached.put(RegisterColumn.RECORD_TYPE.id(), type.code());
                    values.forEach((column, value) -> attached.put(column.id(), value));
                    rows.add(attached);
                }
            }
        }
        return rows;
    }

    private static String standing(Registration registration, List<Registration> beacon) {
        if (registration.state() == RegistrationState.CLAIM) {
            return RegisterColumn.CLAIM;
        }
        return Dossier.of(registration.hexId(), beacon).orElseThrow().holds(registration)
                ? RegisterColumn.HOLDER
                : RegisterColumn.DUPLICATE;
    }
}
