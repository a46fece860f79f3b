package org.openibrd.upload.file;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.beacon.Countries;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.UsualValues;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Fold;

/** Guesses what a column that was not understood holds. A guess can misplace a value, so only a person applies it. */
final class Suggestions {
    /** With a sign that a date or an identity number lacks. */
    private static final Pattern PHONE = Pattern.compile("(?=[+(]|0\\d{8}|.*\\d \\d)[-+(). \\d]{8,24}");

    private static final Pattern MMSI = Pattern.compile("[2-7]\\d{8}");
    private static final Set<String> CRAFT = Set.of(
            "yacht",
            "sailboat",
            "ship",
            "yate",
            "velero",
            "lancha",
            "pesquero",
            "voilier",
            "bateau",
            "yakhta",
            "kater");

    /** The required numbers come first. */
    private static final List<Field> PHONES = Stream.concat(
                    Stream.of(Field.PHONE1, Field.PRIMARY_PHONE1, Field.ALTERNATE_PHONE1),
                    Field.D004.stream().filter(field -> field.type() == FieldType.PHONE))
            .toList();

    private Suggestions() {}

    /** @param taken the fields that other columns have */
    static Optional<Field> of(Columns.Unknown column, List<String> samples, Set<Field> taken) {
        String heading = column.name();
        return Stream.of(
                        Headings.meant(heading).stream(),
                        Headings.perhaps(heading).stream(),
                        Headings.isPhone(heading) ? freePhones(taken) : Stream.<Field>empty(),
                        column.nearest().stream(),
                        byValues(samples, taken))
                .flatMap(fields -> fields)
                .filter(field -> !taken.contains(field))
                .findFirst();
    }

    private static Stream<Field> byValues(List<String> samples, Set<Field> taken) {
        if (all(samples, EmailAddresses::isWellFormed)) {
            return Stream.of(Field.EMAIL);
        }
        if (all(samples, Suggestions::isMmsi)) {
            return Stream.of(Field.MMSI);
        }
        if (all(samples, PHONE.asMatchPredicate())) {
            return freePhones(taken);
        }
        return samples.stream().anyMatch(Suggestions::isCraft) ? Stream.of(Field.VEHICLE_TYPE) : Stream.empty();
    }

    private static Stream<Field> freePhones(Set<Field> taken) {
        return PHONES.stream().filter(phone -> phone != Field.ALTERNATE_PHONE1 || taken.contains(Field.ALTERNATE_NAME));
    }

    private static boolean isMmsi(String value) {
        return MMSI.matcher(value).matches()
                && Countries.byMid(Integer.parseInt(value.substring(0, 3))).isPresent();
    }

    private static boolean isCraft(String value) {
        return CRAFT.contains(Fold.compact(value))
                || UsualValues.of(Field.VEHICLE_TYPE, BeaconKind.UNKNOWN).stream()
                        .anyMatch(usual -> !usual.equals("None") && usual.equalsIgnoreCase(value));
    }

    private static boolean all(List<String> samples, Predicate<String> test) {
        return !samples.isEmpty() && samples.stream().allMatch(test);
    }
}
