package org.openibrd.upload.file;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Length;
import org.openibrd.text.Fold;

/** Whole numbers as spreadsheets and databases print them: in groups of three, with a zero fraction or an exponent, or full-width. */
final class Numerals {
    private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}([ ,.'’])\\d{3}(\\1\\d{3})*");
    private static final Pattern ZERO_FRACTION = Pattern.compile("(\\d+)[.,]00?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private static final Pattern EXPONENT = Pattern.compile("\\d([.,]\\d{1,14})?[Ee]\\+?0?\\d");

    private Numerals() {}

    /** The value in plain digits if that is certainly what it means, and otherwise as it is. */
    static String plain(Field field, String value) {
        boolean number = isNumber(field);
        if (!number && field.type() != FieldType.PHONE && field != Field.TAC && field != Field.MAIL_CODE) {
            return value;
        }
        if (number ? Fold.digits(value).equals(value) : !value.endsWith("0")) {
            return value;
        }
        String text = number ? Normalizer.normalize(value, Normalizer.Form.NFKC).strip() : value;
        Matcher whole = ZERO_FRACTION.matcher(text);
        if (whole.matches()) {
            return whole.group(1);
        }
        if (number && EXPONENT.matcher(text).matches()) {
            // 7.25E+08 has lost digits, and 7.25001234E+08 has not.
            BigDecimal exact = new BigDecimal(text.replace(',', '.'));
            return exact.scale() >= 0 ? exact.stripTrailingZeros().toPlainString() : text;
        }
        if (field.type() == FieldType.LENGTH && Length.parse(text).isPresent()) {
            return text;
        }
        if (number && GROUPED.matcher(text).matches() && !isAmbiguous(field, text)) {
            return Fold.digits(text);
        }
        return text.isEmpty() ? value : text;
    }

    /** 1,000 is one in some countries, and a thousand in others. */
    static boolean isAmbiguous(Field field, String value) {
        return field.type() == FieldType.LENGTH
                ? Length.isAmbiguous(value)
                : field.type() == FieldType.NUMBER && AMBIGUOUS.matcher(value).matches();
    }

    private static boolean isNumber(Field field) {
        return switch (field.type()) {
            case NUMBER, LENGTH, MMSI, COUNTRY -> true;
            default -> false;
        };
    }
}
