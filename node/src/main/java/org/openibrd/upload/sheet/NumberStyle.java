package org.openibrd.upload.sheet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a cell shows its number, which tells what was typed.
 *
 * @param width the digits that it pads to with leading zeros
 */
record NumberStyle(SheetCell.Kind kind, int width) {
    static final NumberStyle PLAIN = new NumberStyle(SheetCell.Kind.NUMBER, 0);

    private static final NumberStyle SCIENTIFIC = new NumberStyle(SheetCell.Kind.ROUNDED, 0);
    private static final NumberStyle OTHER = new NumberStyle(SheetCell.Kind.DISGUISED, 0);

    /** A spreadsheet keeps this many digits, and turns the rest to zeros. */
    private static final MathContext KEPT = new MathContext(15);

    private static final Pattern COLOURS_AND_PADDING = Pattern.compile("\\[[^\\]]*]|[_*].|\\\\? ");

    /** From the format's number, and its code if it is not built in (ECMA-376 part 1, 18.8.30). */
    static NumberStyle of(int id, @Nullable String code) {
        if (code == null) {
            return switch (id) {
                case 0, 1, 2, 3, 4, 37, 38, 39, 40, 41, 43, 49 -> PLAIN;
                case 11, 48 -> SCIENTIFIC;
                default -> OTHER;
            };
        }
        String positive = COLOURS_AND_PADDING.matcher(code.split(";", -1)[0]).replaceAll("");
        if (positive.matches("0{2,30}")) {
            return new NumberStyle(SheetCell.Kind.NUMBER, positive.length());
        }
        if (positive.matches("(?i)general|@|[#0,]*(\\.[#0]*)?")) {
            return PLAIN;
        }
        return positive.matches("(?i).*E[+-]0.*") ? SCIENTIFIC : OTHER;
    }

    SheetCell cell(String stored) {
        BigDecimal number =
                new BigDecimal(Double.parseDouble(stored)).round(KEPT).stripTrailingZeros();
        if (number.precision() - number.scale() > KEPT.getPrecision() || number.scale() > 2 * KEPT.getPrecision()) {
            return new SheetCell(number.toString(), SheetCell.Kind.ROUNDED);
        }
        String digits = number.toPlainString();
        return new SheetCell(
                number.signum() < 0 ? digits : "0".repeat(Math.max(0, width - digits.length())) + digits, kind);
    }
}
