package org.openibrd.text;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.Leniency;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** From a phone number as someone wrote it to the digits that reach it from abroad. In doubt there is no answer. */
public final class PhoneNumbers {
    private static final PhoneNumberUtil PLANS = PhoneNumberUtil.getInstance();
    private static final Set<Integer> COUNTRY_CODES = PLANS.getSupportedCallingCodes();
    private static final String NO_REGION = "ZZ";
    private static final int LONGEST_TEXT = 100;

    /**
     * One number, and then nothing that could be more of it: words, a comment in brackets, or an extension. A slash may
     * follow the area code. Any later slash starts a second number.
     */
    private static final Pattern ONE_NUMBER = Pattern.compile(
            "[^\\d+(]*(\\(?\\+{0,2}(?:(?:[ ().-]*\\d){1,6}\\)? ?/)?[\\d ().-]*\\d)"
                    + "(?:[ ,;.)]\\D*| ?\\(.*\\p{L}.*\\)|[ ,;]*(?:x|ext|extn|extension|poste|доб|#)[.:]? ?\\d+)?",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);

    /** Inmarsat, Iridium, Globalstar and Thuraya, whose numbers are often written without a plus. */
    private static final Pattern SATELLITE = Pattern.compile("870\\d{9}|881[6-9]\\d{8}|88216\\d{8}");

    /** An Inmarsat voice terminal. Inmarsat C numbers start with 4, and take no calls. */
    private static final Pattern INMARSAT_TERMINAL = Pattern.compile("7[678]\\d{7}");

    private PhoneNumbers() {}

    /**
     * The E.164 form, such as {@code +442079460000}.
     *
     * @param regions the ISO 3166 codes of the countries in which a number without a country code may have been written
     */
    public static Optional<String> e164(String written, Set<String> regions) {
        return digits(written)
                .flatMap(digits -> digits.startsWith("+") ? international(digits) : withoutPlus(digits, regions))
                .map(number -> PLANS.format(number, PhoneNumberFormat.E164));
    }

    /** As {@link #e164}, for a number that is known to be a satellite terminal's, and so is in no national plan. */
    public static Optional<String> satellite(String written) {
        return digits(written)
                .filter(INMARSAT_TERMINAL.asMatchPredicate())
                .map(terminal -> "+870" + terminal)
                .or(() -> e164(written.replaceFirst("^011[ -]?(?=8[78])", "+"), Set.of()));
    }

    /** An E.164 number in the groups in which it is read out, such as {@code +44 20 7946 0000}. */
    public static String grouped(String e164) {
        return parse(e164, NO_REGION)
                .map(number -> PLANS.format(number, PhoneNumberFormat.INTERNATIONAL))
                .orElse(e164);
    }

    /** The ASCII digits, after a plus if there is one, of a text that is plainly one number. */
    private static Optional<String> digits(String written) {
        if (written.length() > LONGEST_TEXT) {
            return Optional.empty();
        }
        if (isTidy(written)) {
            return Optional.of(written.replace(" ", ""));
        }
        Matcher number = ONE_NUMBER.matcher(plain(written));
        return number.matches()
                ? Optional.of((number.group(1).contains("+") ? "+" : "") + Fold.digits(number.group(1)))
                : Optional.empty();
    }

    /** A plus or none, a digit, and then only digits and spaces. */
    private static boolean isTidy(String written) {
        int first = written.startsWith("+") ? 1 : 0;
        boolean tidy = written.length() > first;
        for (int i = first; tidy && i < written.length(); i++) {
            char c = written.charAt(i);
            tidy = (c >= '0' && c <= '9') || (c == ' ' && i > first);
        }
        return tidy;
    }

    /** With ASCII digits, dashes and spaces, and without invisible marks. */
    private static String plain(String written) {
        StringBuilder plain = new StringBuilder();
        Normalizer.normalize(written, Normalizer.Form.NFKC).codePoints().forEach(c -> {
            switch (Character.getType(c)) {
                case Character.FORMAT -> {}
                case Character.DECIMAL_DIGIT_NUMBER -> plain.append(Character.digit(c, 10));
                case Character.DASH_PUNCTUATION -> plain.append('-');
                default -> plain.appendCodePoint(c == '−' || c == 'ー' ? '-' : c);
            }
        });
        return plain.toString().strip();
    }

    /** Every look-up dials several numbers, so the library's slow parser is asked only where it has a choice to make. */
    private static Optional<PhoneNumber> international(String digits) {
        int end = endOfCountryCode(digits);
        if (end > 0) {
            int country = Integer.parseInt(digits, 1, end, 10);
            String national = digits.substring(end);
            NumberingPlan plan = NumberingPlan.of(country);
            if (plan.hasUsualLength(national)) {
                return Optional.of(number(country, national));
            }
            List<String> readings = plan.readings(national);
            if (!isAnyBelieved(country, readings)) {
                return Optional.empty();
            }
            if (readings.size() == 1) {
                return Optional.of(number(country, national));
            }
        }
        return parse(digits, NO_REGION).filter(PhoneNumbers::isBelieved);
    }

    /** In a plus and 7 to 15 digits. Otherwise, or if they start with no country code, it is 0. */
    private static int endOfCountryCode(String digits) {
        if (digits.length() < 8 || digits.length() > 16 || digits.charAt(1) == '0') {
            return 0;
        }
        for (int end = 2; end <= 4; end++) {
            if (COUNTRY_CODES.contains(Integer.parseInt(digits, 1, end, 10))) {
                return end;
            }
        }
        return 0;
    }

    private static PhoneNumber number(int country, String national) {
        PhoneNumber number = new PhoneNumber().setCountryCode(country).setNationalNumber(Long.parseLong(national));
        int zeros = 0;
        while (zeros < national.length() - 1 && national.charAt(zeros) == '0') {
            zeros++;
        }
        return zeros == 0 ? number : number.setItalianLeadingZero(true).setNumberOfLeadingZeros(zeros);
    }

    private static boolean isAnyBelieved(int country, List<String> nationals) {
        NumberingPlan plan = NumberingPlan.of(country);
        for (String national : nationals) {
            if (plan.hasUsualLength(national)
                    || (plan.mayBeValid(national) && PLANS.isValidNumber(number(country, national)))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isBelieved(PhoneNumber number) {
        return hasUsualLength(number) || PLANS.isValidNumber(number);
    }

    /** Each way to read the digits is tried. They are dialled only if one reading is left. */
    private static Optional<PhoneNumber> withoutPlus(String digits, Set<String> regions) {
        List<PhoneNumber> readings = new ArrayList<>();
        if (digits.startsWith("00")) {
            international("+" + digits.substring(2)).ifPresent(readings::add);
        } else if (SATELLITE.matcher(digits).matches()) {
            international("+" + digits).ifPresent(readings::add);
        }
        regions.forEach(region -> dialledIn(region, digits).ifPresent(readings::add));
        List<PhoneNumber> left = readings.stream().distinct().toList();
        if (left.size() > 1) {
            left = left.stream().filter(PLANS::isValidNumber).toList();
        }
        return left.size() == 1 ? Optional.of(left.getFirst()) : Optional.empty();
    }

    /**
     * The number that the digits reach from inside a country. They must have the country's trunk prefix where it is
     * always written: a British reading of (202) 555-0100 would ring a stranger.
     */
    private static Optional<PhoneNumber> dialledIn(String region, String digits) {
        return parse(digits, region).filter(number -> {
            boolean prefixed = !digits.equals(PLANS.getNationalSignificantNumber(number));
            return (prefixed && hasUsualLength(number))
                    || PLANS.findNumbers(digits, region, Leniency.VALID, 1)
                            .iterator()
                            .hasNext();
        });
    }

    /** Ranges are opened faster than the library learns of them, so a number of the usual length is believed. */
    private static boolean hasUsualLength(PhoneNumber number) {
        return COUNTRY_CODES.contains(number.getCountryCode())
                && NumberingPlan.of(number.getCountryCode()).hasUsualLength(PLANS.getNationalSignificantNumber(number));
    }

    private static Optional<PhoneNumber> parse(String digits, String region) {
        try {
            return Optional.of(PLANS.parse(digits, region));
        } catch (NumberParseException noNumber) {
            return Optional.empty();
        }
    }
}
