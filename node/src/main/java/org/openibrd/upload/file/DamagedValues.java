package org.openibrd.upload.file;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.text.Fold;
import org.openibrd.text.Phrase;
import org.openibrd.upload.sheet.SheetCell;

/** Tells a value that was spoilt before it came here, by a spreadsheet or by a wrong code page. None is ever guessed. */
final class DamagedValues {
    /** Put before a spoilt number, so that it is refused again if it comes back unmended. */
    static final String MARK = "#LOST! ";

    /** In English, French, Spanish, German and Russian. LibreOffice has some of its own. */
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/[AD]|NV|Н/Д|[¡¿]?\\p{Lu}{3,}(/0)? ?[!?]|#{4,})|Err ?:5\\d\\d|" + MARK + ".*");

    private static final Pattern QUESTION_MARKS = Pattern.compile("\\?\\?|\\p{L}\\?\\p{L}");

    /** +44-20-7946-1000 comes to -8922, and +49/30/123456 to a fraction. */
    private static final Pattern SUM = Pattern.compile("[-−]\\d+([.,]\\d+)?|0[.,]\\d+|\\d([.,]\\d+)?[Ee]-\\d+");

    private DamagedValues() {}

    static Optional<RowProblem> ofText(Field field, String value) {
        if (field.type() == FieldType.SECRET || value.isEmpty()) {
            return Optional.empty();
        }
        if ((value.charAt(0) == '#' || value.startsWith("Err"))
                && SPREADSHEET_ERROR.matcher(value).matches()) {
            return error("file.spreadsheetError", field);
        }
        if (field.type() == FieldType.PHONE
                && value.charAt(0) != '+'
                && SUM.matcher(value.strip()).matches()) {
            return error("file.summedPhone", field);
        }
        if (Numerals.isAmbiguous(field, value)) {
            return error("file.ambiguousNumber", field);
        }
        if (!Fold.isAscii(value)) {
            if (value.indexOf('\uFFFD') >= 0) {
                return error("file.lostCharacter", field);
            }
            Optional<Charset> garbledBy = GarbledText.cause(value);
            if (garbledBy.isPresent()) {
                return Optional.of(RowProblem.error(
                        Phrase.of("file.garbled", field.id(), garbledBy.get().name())));
            }
        }
        if (value.indexOf('?') >= 0
                && field.type() == FieldType.TEXT
                && QUESTION_MARKS.matcher(value).find()) {
            boolean nameIsGone = (field == Field.OWNER_NAME || field == Field.PRIMARY_NAME)
                    && value.codePoints().noneMatch(Character::isLetter);
            return Optional.of(new RowProblem(nameIsGone, Phrase.of("file.questionMarks", field.id())));
        }
        return Optional.empty();
    }

    /** Of a cell that a spreadsheet did not store as text. */
    static Optional<RowProblem> ofCell(Field field, SheetCell cell) {
        return switch (cell.kind()) {
            case TEXT -> Optional.empty();
            case FORMULA -> error("file.formulaNotSaved", field);
            case DISGUISED -> error("file.disguised", field);
            case ROUNDED -> error("file.digitsLost", field);
            case PATTERNED ->
                field.type() != FieldType.PHONE && isSpoilt(field, Fold.digits(cell.text()))
                        ? error("file.digitsLost", field)
                        : Optional.empty();
            case NUMBER -> {
                if (cell.text().equals("0")) {
                    yield Optional.empty();
                }
                if (isSpoilt(field, cell.text())) {
                    yield error("file.digitsLost", field);
                }
                yield field.type() == FieldType.PHONE || field.type() == FieldType.SECRET || field == Field.MAIL_CODE
                        ? Optional.of(RowProblem.warning(Phrase.of("file.storedAsNumber", field.id())))
                        : Optional.empty();
            }
        };
    }

    /** 400000 may have been typed as 4000E2, and +44-20-7946 is taken for a sum. */
    private static boolean isSpoilt(Field field, String number) {
        return switch (field.type()) {
            case HEX_ID -> number.length() != 15 || number.endsWith("00");
            case ADDRESS24 -> number.length() != 6 || number.endsWith("00");
            case PHONE -> !number.matches("\\d+");
            default -> false;
        };
    }

    private static Optional<RowProblem> error(String key, Field field) {
        return Optional.of(RowProblem.error(Phrase.of(key, field.id())));
    }
}
