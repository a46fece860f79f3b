package org.openibrd.upload.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.upload.sheet.SheetCell;

/** Tells a value that was spoilt before it came here, by a spreadsheet or by a wrong code page. None is ever guessed. */
final class DamagedValues {
    /** Put before a spoilt number, so that it is refused again if it comes back unmended. */
    static final String MARK = "#LOST! ";

    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(N/A|NAME\\?|NULL!|NUM!|REF!|VALUE!|DIV/0!|SPILL!|#{4,})|" + MARK + ".*");
    private static final Pattern QUESTION_MARKS = Pattern.compile("\\?\\?|\\p{L}\\?\\p{L}");

    /** What the first bytes of UTF-8 look like in Windows-1252. */
    private static final Pattern MISREAD = Pattern.compile("[ÂÃÐÑÎÏ]|â€|[ÄÅ][^ŠšŽž’]|[à-é]\\P{ASCII}{2}");

    private DamagedValues() {}

    static Optional<RowProblem> ofText(Field field, String value) {
        if (field.type() == FieldType.SECRET || value.isEmpty()) {
            return Optional.empty();
        }
        if (value.charAt(0) == '#' && SPREADSHEET_ERROR.matcher(value).matches()) {
            return error(field, "holds a spreadsheet's error in place of its value. Enter it again, as text.");
        }
        if (Numerals.isAmbiguous(field, value)) {
            return error(
                    field, "is ambiguous: its separator may mark thousands or a fraction. Write it in digits only.");
        }
        if (!CodePages.isAscii(value)) {
            if (value.indexOf('\uFFFD') >= 0) {
                return error(
                        field,
                        "has lost a character in an earlier conversion, which left U+FFFD in its place."
                                + " Enter it again.");
            }
            if (MISREAD.matcher(value).find() && isUtf8InDisguise(value)) {
                return error(
                        field,
                        "is garbled: it is UTF-8 that was opened as Windows-1252 and saved again."
                                + " Export it afresh from its source.");
            }
        }
        if (value.indexOf('?') >= 0
                && field.type() == FieldType.TEXT
                && QUESTION_MARKS.matcher(value).find()) {
            boolean nameIsGone = (field == Field.OWNER_NAME || field == Field.PRIMARY_NAME)
                    && value.codePoints().noneMatch(Character::isLetter);
            return Optional.of(new RowProblem(
                    nameIsGone,
                    field.id() + " has question marks, as when letters are saved"
                            + " in a code page that lacks them. If so, export the file again as UTF-8."));
        }
        return Optional.empty();
    }

    /** Of a cell that a spreadsheet did not store as text. */
    static Optional<RowProblem> ofCell(Field field, SheetCell cell) {
        String remedy = " Format the column as text and enter it again.";
        return switch (cell.kind()) {
            case TEXT -> Optional.empty();
            case FORMULA ->
                error(field, "is a formula whose result was not saved. Open the workbook and save it again.");
            case DISGUISED ->
                error(field, "has been turned into a date or a formatted number by a spreadsheet." + remedy);
            case ROUNDED, NUMBER -> {
                if (cell.kind() == SheetCell.Kind.ROUNDED || isSpoilt(field, cell.text())) {
                    yield error(
                            field, "has been turned into a number by a spreadsheet, and its digits are lost." + remedy);
                }
                yield field.type() == FieldType.PHONE || field.type() == FieldType.SECRET || field == Field.MAIL_CODE
                        ? Optional.of(RowProblem.warning(field.id() + " is stored as a number, which drops a leading 0"
                                + " or +. Check it, and format the column as text."))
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

    private static boolean isUtf8InDisguise(String value) {
        try {
            UTF_8.newDecoder().decode(CodePages.WESTERN.newEncoder().encode(CharBuffer.wrap(value)));
            return true;
        } catch (CharacterCodingException honestText) {
            return false;
        }
    }

    private static Optional<RowProblem> error(Field field, String causeAndRemedy) {
        return Optional.of(RowProblem.error(field.id() + " " + causeAndRemedy));
    }
}
