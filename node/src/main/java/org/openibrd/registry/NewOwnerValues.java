package org.openibrd.registry;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What a new owner's registration starts with: all that is stated, and of the rest what is not the former owner's own. */
final class NewOwnerValues {

    private NewOwnerValues() {}

    /** It adds a finding for each of the former owner's numbers that it has to take. */
    static Map<Field, String> of(Statement statement, Map<Field, String> former, List<Finding> findings) {
        Map<Field, String> stated = statement.values();
        // If it may well be the same person, a rescuer must not lose the numbers.
        boolean mayBeSame = !former.isEmpty()
                && statement.terms().owner() != OwnerMatch.OTHER
                && !OwnerMatch.replacesDetail(former, statement.over(former))
                && !RegistrationWriter.differences(former, stated).containsKey(Field.PHONE1);
        Map<Field, String> values = new EnumMap<>(Field.class);
        former.forEach((field, value) -> {
            if (stated.containsKey(field) || isAccess(field) || !(field.isEntered() || field == Field.BLOCK_ID)) {
                return;
            }
            if (field.source() == Field.Source.EXTRA && !staysWithVehicle(field, statement)) {
                return;
            }
            if (mayBeSame || !isPersonal(field) || completes(field, stated)) {
                values.put(field, value);
            } else if (field.source() == Field.Source.REQUIRED) {
                values.put(field, value);
                if (field.type() != FieldType.PHONE_TYPE) {
                    findings.add(new Finding(Finding.Reason.CARRIED_OVER, field));
                }
            }
        });
        stated.forEach((field, value) -> {
            if (!value.isEmpty()) {
                values.put(field, value);
            }
        });
        // A program that reads a record and sends it back with another name repeats the former owner's notes.
        former.forEach((field, value) -> {
            if (isOwnersNote(field)) {
                values.remove(field, value);
            }
        });
        if (stated.getOrDefault(Field.STATUS, "").equals(former.getOrDefault(Field.STATUS, ""))) {
            Registrations.fieldsOf(Field.STATUS.group()).forEach(values::remove);
        }
        return values;
    }

    /** An edit keeps the vehicle, and the kind of registration decides which of the vehicle's details apply. */
    private static boolean staysWithVehicle(Field field, Statement statement) {
        return field == Field.KIND && statement.terms().source() == Statement.Source.EDIT;
    }

    /** Two owners may well have one language, or use a beacon in one way. */
    private static boolean isOwnersNote(Field field) {
        return field.source() == Field.Source.EXTRA && field != Field.KIND && field != Field.LANGUAGE;
    }

    /** Links and copies of the record are mailed, so the e-mail address is a way in too. */
    private static boolean isAccess(Field field) {
        return field.section() == Section.CREDENTIALS || field == Field.EMAIL;
    }

    private static boolean isPersonal(Field field) {
        return field == Field.VEHICLE_CELLULAR
                || !List.of(Section.BEACON, Section.VEHICLE, Section.UPKEEP).contains(field.section());
    }

    /** A form sends only what was changed, so it leaves out a new street's town, or a new number's type. */
    private static boolean completes(Field field, Map<Field, String> stated) {
        return stated.entrySet().stream()
                .filter(given -> !given.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .anyMatch(given -> (given == Field.ADDRESS && field.group().equals(given.group()))
                        || given.phoneType().filter(field::equals).isPresent());
    }
}
