package org.openibrd.registry;

import java.text.Normalizer;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.FieldProblem.Rule;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Fold;
import org.openibrd.text.PlainText;

/** Tidies one value, and checks it by itself (D.001 7.4 and 7.6). */
public final class FieldRules {
    /** What a spreadsheet makes of 4408E8, or of a long phone number. */
    private static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d+)?[Ee]\\+\\d{1,3}");

    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\u00A0-]");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0*(\\d{1,9})([.,]00?)?");
    private static final Pattern MMSI = Pattern.compile("\\d{9}");
    private static final Pattern ADDRESS24 = Pattern.compile("[0-9A-F]{6}");

    /** The words that people and databases write for a code. Access writes true as -1. */
    private static final Map<FieldType, Map<String, String>> SYNONYMS = Map.of(
            FieldType.YES_NO, Map.of("yes", "Y", "true", "Y", "1", "Y", "no", "N", "false", "N", "0", "N"),
            FieldType.PHONE_TYPE,
                    Map.of(
                            "mobile",
                            PhoneType.MOBILE.code(),
                            "cellular",
                            PhoneType.MOBILE.code(),
                            "other",
                            PhoneType.OTHER.code()),
            FieldType.HOMING,
                    Map.of(
                            "1215",
                            HomingDevice.MHZ_121_5.code(),
                            "1215mhz",
                            HomingDevice.MHZ_121_5.code(),
                            "sart",
                            HomingDevice.SART.code(),
                            "other",
                            HomingDevice.OTHER.code(),
                            "none",
                            HomingDevice.NONE.code()));

    private FieldRules() {}

    /** The value as it is stored, or "" for none. Names, addresses and phone numbers lose only their outer spaces. */
    public static String tidy(Field field, String typed) {
        // Systems differ in how they compose an accented letter, and text copied from a page has no-break spaces.
        // Passwords see to their own form.
        String value = trim(
                field.type() == FieldType.SECRET || Fold.isAscii(typed)
                        ? typed
                        : Normalizer.normalize(typed, Normalizer.Form.NFC).replace('\u00A0', ' '));
        if (value.isEmpty() || isScientific(value)) {
            return value;
        }
        return switch (field.type()) {
            case TEXT, PHONE, EMAIL, TIME -> value;
            case SECRET -> field == Field.PASSWORD ? typed : value;
            case LINES -> value.replace("\r\n", "\n").replace('\r', '\n');
            case HEX_ID -> HexId.parse(value).map(HexId::digits).orElse(value);
            case MMSI, ADDRESS24 -> SEPARATORS.matcher(value).replaceAll("").toUpperCase(Locale.ROOT);
            case MONTH -> Months.parse(value).map(YearMonth::toString).orElse(value);
            case LENGTH -> Length.parse(value).map(Length::stored).orElse(value);
            case NUMBER, COUNTRY -> {
                Matcher number = WHOLE_NUMBER.matcher(value);
                yield !number.matches() ? value : number.group(1).equals("0") ? "" : number.group(1);
            }
            default -> code(field.type(), value);
        };
    }

    /** The error in a tidied value that is not empty. */
    public static Optional<FieldProblem> check(Field field, String value) {
        FieldType type = field.type();
        if (!(type == FieldType.LINES ? PlainText.isLines(value) : PlainText.isLine(value))) {
            return Optional.of(FieldProblem.of(field, Rule.CONTROL_CHARACTER));
        }
        if (type != FieldType.NUMBER && type != FieldType.LENGTH && type != FieldType.SECRET && isScientific(value)) {
            return Optional.of(FieldProblem.of(field, Rule.SPREADSHEET_NUMBER));
        }
        return switch (type) {
            case HEX_ID -> Optional.empty();
            case TEXT, LINES, SECRET, TIME -> length(field, value);
            case PHONE -> unless(hasDigit(value), field, Rule.NO_PHONE_NUMBER).or(() -> length(field, value));
            case EMAIL ->
                length(field, value).or(() -> unless(EmailAddresses.isWellFormed(value), field, Rule.NOT_AN_EMAIL));
            case NUMBER -> unless(number(value) <= field.limit(), field, Rule.OUT_OF_RANGE, field.limit());
            case LENGTH -> unless(isLength(value, field.limit()), field, Rule.OUT_OF_RANGE, field.limit());
            case COUNTRY -> unless(isCountry(field, number(value)), field, Rule.NOT_A_COUNTRY);
            case MONTH -> unless(Months.parse(value).isPresent(), field, Rule.NOT_A_MONTH);
            case MMSI -> unless(MMSI.matcher(value).matches(), field, Rule.NOT_AN_MMSI);
            case ADDRESS24 -> unless(ADDRESS24.matcher(value).matches(), field, Rule.NOT_AN_ADDRESS24);
            default ->
                type.codes().contains(value)
                        ? Optional.empty()
                        : Optional.of(FieldProblem.of(field, Rule.NOT_A_CODE, String.join(", ", type.codes())));
        };
    }

    /** A flag within the ITU's range need not be allocated today: D.004 C 5.2, example 3, only warns of 723. */
    private static boolean isCountry(Field field, int mid) {
        return Countries.byMid(mid).isPresent() || (field == Field.VEHICLE_NATIONALITY && mid > 200 && mid < 800);
    }

    private static boolean isLength(String value, int greatest) {
        return Length.parse(value)
                .filter(length -> length.number().doubleValue() <= greatest)
                .isPresent();
    }

    private static boolean hasDigit(String value) {
        return (!value.isEmpty() && Character.isDigit(value.charAt(value.length() - 1)))
                || value.codePoints().anyMatch(Character::isDigit);
    }

    private static boolean isScientific(String value) {
        return value.indexOf('+') > 0 && SCIENTIFIC.matcher(value).matches();
    }

    private static String code(FieldType type, String value) {
        if (type.codes().contains(value)) {
            return value;
        }
        String folded = Fold.compact(value);
        return type.codes().stream()
                .filter(folded::equalsIgnoreCase)
                .findFirst()
                .orElseGet(() -> SYNONYMS.getOrDefault(type, Map.of()).getOrDefault(folded, value));
    }

    /** As {@link String#strip}, and also the no-break spaces that come with text copied from a page. */
    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }

    private static int number(String value) {
        Matcher number = WHOLE_NUMBER.matcher(value);
        return number.matches() ? Integer.parseInt(number.group(1)) : Integer.MAX_VALUE;
    }

    private static Optional<FieldProblem> length(Field field, String value) {
        return unless(value.codePointCount(0, value.length()) <= field.limit(), field, Rule.TOO_LONG, field.limit());
    }

    private static Optional<FieldProblem> unless(boolean good, Field field, Rule rule, Object... details) {
        return good ? Optional.empty() : Optional.of(FieldProblem.of(field, rule, details));
    }
}
