package org.openibrd.upload.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.poi.ss.format.CellFormat;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.Fold;

/**
 * How a cell shows its number, which tells what was typed.
 *
 * @param width the digits that it pads to with leading zeros
 * @param pattern the format's code, if it sets the digits among other signs
 */
record NumberStyle(SheetCell.Kind kind, int width, String pattern) {
    static final NumberStyle PLAIN = new NumberStyle(SheetCell.Kind.NUMBER, 0, "");

    private static final NumberStyle SCIENTIFIC = new NumberStyle(SheetCell.Kind.ROUNDED, 0, "");
    private static final NumberStyle OTHER = new NumberStyle(SheetCell.Kind.DISGUISED, 0, "");

    /** A spreadsheet keeps this many digits, and turns the rest to zeros. */
    private static final MathContext KEPT = new MathContext(15);

    /** Excel's own limit. */
    private static final int LONGEST_CODE = 255;

    private static final Pattern COLOURS_AND_PADDING = Pattern.compile("\\[[^\\]]*]|[_*].");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^\\]]*]|[_*].|(?i:general)");
    private static final Pattern LOCALE = Pattern.compile("\\[\\$-[^\\]]*]");

    /** From the format's number, and its code if it is not built in (ECMA-376 part 1, 18.8.30). */
    static NumberStyle of(int id, @Nullable String code) {
        if (code == null) {
            return switch (id) {
                case 0, 1, 2, 3, 4, 37, 38, 39, 40, 41, 43, 49 -> PLAIN;
                case 11, 48 -> SCIENTIFIC;
                default -> OTHER;
            };
        }
        if (code.length() > LONGEST_CODE) {
            return OTHER;
        }
        String positive = COLOURS_AND_PADDING
                .matcher(code.split(";", -1)[0])
                .replaceAll("")
                .replace("\\ ", " ")
                .strip();
        boolean conditional = code.matches(".*\\[[<>=].*");
        if (!conditional && positive.matches("0{2,30}")) {
            return new NumberStyle(SheetCell.Kind.NUMBER, positive.length(), "");
        }
        if (!conditional && positive.matches("(?i)general|@|[#0,]*(\\.[#0]*)?")) {
            return PLAIN;
        }
        String placeholders = LITERALS.matcher(code).replaceAll("");
        if (placeholders.matches("(?i).*E[+-]0.*")) {
            return SCIENTIFIC;
        }
        // Letters stand for the parts of a date or a time.
        return placeholders.matches(".*[\\p{L}%/].*")
                ? OTHER
                : new NumberStyle(
                        SheetCell.Kind.PATTERNED, 0, LOCALE.matcher(code).replaceAll(""));
    }

    SheetCell cell(String stored) {
        BigDecimal number =
                new BigDecimal(Double.parseDouble(stored)).round(KEPT).stripTrailingZeros();
        if (number.precision() - number.scale() > KEPT.getPrecision() || number.scale() > 2 * KEPT.getPrecision()) {
            return new SheetCell(number.toString(), SheetCell.Kind.ROUNDED);
        }
        String digits = number.toPlainString();
        // A formula that points at an empty cell gives 0, in whatever format.
        if (number.signum() == 0 && kind != SheetCell.Kind.ROUNDED) {
            return new SheetCell(digits, SheetCell.Kind.NUMBER);
        }
        if (kind == SheetCell.Kind.PATTERNED) {
            String shown = number.signum() < 0 ? "" : shown(number);
            return Fold.digits(shown).contains(Fold.digits(digits))
                    ? new SheetCell(shown, kind)
                    : new SheetCell(digits, SheetCell.Kind.DISGUISED);
        }
        return new SheetCell(
                number.signum() < 0 ? digits : "0".repeat(Math.max(0, width - digits.length())) + digits, kind);
    }

    /** As a spreadsheet shows it, or "" if the pattern is malformed. */
    private String shown(BigDecimal number) {
        try {
            return CellFormat.getInstance(Locale.ROOT, pattern)
                    .apply(number.doubleValue())
                    .text
                    .strip();
        } catch (RuntimeException malformed) {
            return "";
        }
    }
}
