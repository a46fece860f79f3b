package org.openibrd.upload.file;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.FieldType;

/** What people and databases write where there is no value. A rescuer must not be told to call "N/A" on "0". */
final class Placeholders {
    private static final int LONGEST = 24;

    /** Only in this letter case: Null, Nan, Na and Nil are names. */
    private static final Set<String> FROM_PROGRAMS =
            Set.of("NULL", "null", "(null)", "(NULL)", "<null>", "<NULL>", "\\N", "NaN", "nan", "<NA>", "N/A", "n/a");

    /** These are also Namibia, Naples and North Dakota. */
    private static final Set<String> ALSO_PLACES = Set.of("NA", "na", "N.A.", "n.a.", "N.A", "n.a", "N.D.", "n.d.");

    private static final Set<Field> PLACES = Set.of(Field.PROVINCE, Field.MAIL_COUNTRY, Field.VEHICLE_NATIONALITY);

    private static final Set<String> WORDS = new HashSet<>(List.of("""
            n/a, n / a, n/d, n/k, none, (none), (blank), (empty), unknown, undefined, not known, not given, \
            not applicable, not available, not provided, no data, tba, tbc, tbd, xxx, xxxx, \
            s/o, n/c, néant, aucun, aucune, inconnu, inconnue, sans objet, non renseigné, \
            s/d, s/i, ninguno, ninguna, desconocido, desconocida, no aplica, no tiene, sin datos, sin información, \
            н/д, нет, нет данных, неизвестно, отсутствует, не указано""".split(", ")));

    private static final Pattern DASHES = Pattern.compile("[\\p{Pd}−_./*]+|\\?");

    /** A formula that points at an empty cell gives 0. */
    private static final Pattern ZERO = Pattern.compile("0([.,]0+)?");

    private static final Pattern ONLY_ZEROS = Pattern.compile("[-+(). ]*0[-+(). 0]*");

    private Placeholders() {}

    static boolean isOne(Field field, String typed) {
        String value = typed.strip();
        if (value.isEmpty() || value.length() > LONGEST || hasDigitAboveZero(value)) {
            return false;
        }
        if (FROM_PROGRAMS.contains(value)
                || (!Character.isLetterOrDigit(value.charAt(0))
                        && DASHES.matcher(value).matches())) {
            return true;
        }
        // "None" is a true answer to a recovery question, and for a homing device or a vehicle.
        if (field.type() == FieldType.SECRET
                || (field == Field.VEHICLE_TYPE && !isZero(field, value))
                || isCode(field, value)) {
            return false;
        }
        return WORDS.contains(value.toLowerCase(Locale.ROOT))
                || value.equals("NIL")
                || value.equals("nil")
                || (ALSO_PLACES.contains(value) && !PLACES.contains(field))
                || isZero(field, value);
    }

    /** No placeholder has one, and this spares most values the patterns. */
    private static boolean hasDigitAboveZero(String value) {
        for (int i = 0; i < value.length(); i++) {
            if (value.charAt(i) >= '1' && value.charAt(i) <= '9') {
                return true;
            }
        }
        return false;
    }

    private static boolean isCode(Field field, String value) {
        return !field.type().codes().isEmpty() && field.type().codes().contains(FieldRules.tidy(field, value));
    }

    private static boolean isZero(Field field, String value) {
        return switch (field.type()) {
            case PHONE, MMSI -> ONLY_ZEROS.matcher(value).matches();
            // D.004 itself writes 0 for a count that is not given.
            case NUMBER, LENGTH, COUNTRY -> false;
            default -> value.charAt(0) == '0' && ZERO.matcher(value).matches();
        };
    }
}
