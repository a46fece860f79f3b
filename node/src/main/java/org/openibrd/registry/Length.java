package org.openibrd.registry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.Language;

/**
 * The length of a vessel or an aircraft. D.004 names no unit, so a bare number stays bare: 38 may be metres or feet.
 *
 * <p>The unit is stored inside the value, as in "12.5 m". Release 1.0.0 shows that text as it is, and replaces both parts
 * when it edits the length. A unit in a field of its own would be hidden there, and would outlive its number.
 */
public record Length(BigDecimal number, Optional<Unit> unit) {
    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,9}(?:[.,]\\d{1,20})?) ?(\\D*)");
    private static final Pattern FEET_AND_INCHES =
            Pattern.compile("(\\d{1,4}) ?(?:['’′]|ft\\.?)[ -]?(\\d|1[01]) ?(?:[\"”]|['’′]{2}|in\\.?)?");

    /** 1,200 may be 1.2 or 1200. No craft is 12500 long, so 12,500 has one reading. */
    private static final Pattern AMBIGUOUS = Pattern.compile("(1[.,]\\d{3}|2[.,]000)\\D*");

    private static final BigDecimal INCHES_IN_A_FOOT = BigDecimal.valueOf(12);

    public enum Unit {
        METRES("m", "m|mt|mts|mtrs?|m[eè]tres?|meters?|metros?|м|метр(а|ов|ы)?"),
        FEET("ft", "ft|feet|foot|['’′]|pi|pieds?|pies?|фт|фут(а|ов|ы)?");

        private final String symbol;
        private final Pattern names;

        Unit(String symbol, String names) {
            this.symbol = symbol;
            this.names = Pattern.compile("(" + names + ")\\.?");
        }

        /** By its symbol, or its name in any of our languages. */
        public static Optional<Unit> named(String word) {
            String plain = word.strip().toLowerCase(Locale.ROOT);
            return Arrays.stream(values())
                    .filter(unit -> unit.names.matcher(plain).matches())
                    .findFirst();
        }

        /** As it is stored. */
        public String symbol() {
            return symbol;
        }

        public String label(Language language) {
            return language.say("length." + symbol + ".name");
        }
    }

    public Length {
        number = number.setScale(2, RoundingMode.HALF_UP).stripTrailingZeros();
    }

    /** Reads 12.5, "12,5 m", "38 ft" or 38'6". Empty for anything else. */
    public static Optional<Length> parse(String typed) {
        String text = Normalizer.normalize(typed, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
        Matcher imperial = FEET_AND_INCHES.matcher(text);
        if (imperial.matches()) {
            BigDecimal part = new BigDecimal(imperial.group(2)).divide(INCHES_IN_A_FOOT, MathContext.DECIMAL32);
            return Optional.of(new Length(new BigDecimal(imperial.group(1)).add(part), Optional.of(Unit.FEET)));
        }
        Matcher written = WRITTEN.matcher(text);
        if (!written.matches() || isAmbiguous(text)) {
            return Optional.empty();
        }
        Optional<Unit> unit = Unit.named(written.group(2));
        return unit.isEmpty() && !written.group(2).isEmpty()
                ? Optional.empty()
                : Optional.of(new Length(new BigDecimal(written.group(1).replace(',', '.')), unit));
    }

    public static boolean isAmbiguous(String typed) {
        return AMBIGUOUS.matcher(typed).matches();
    }

    /** Gives a bare number the unit that was stated beside it. Any other text stays as it is. */
    public static String withUnit(String typed, Unit unit) {
        return parse(typed)
                .filter(length -> length.unit.isEmpty())
                .map(length -> new Length(length.number, Optional.of(unit)).stored())
                .orElse(typed);
    }

    /** As it is stored and exported. D.004 writes 0 for a length that is not given, which is "" here. */
    public String stored() {
        return number.signum() == 0
                ? ""
                : number.toPlainString() + unit.map(known -> " " + known.symbol).orElse("");
    }

    String show(Language language) {
        String digits = number.toPlainString();
        return language.say(
                "length." + unit.map(Unit::symbol).orElse("bare"),
                language == Language.EN ? digits : digits.replace('.', ','));
    }
}
