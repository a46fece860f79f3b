package org.openibrd.search;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A phone number as someone typed it, in any script's digits, and the digits by which a stored number is the same one.
 *
 * @param number in ASCII, without a label or an extension
 */
record TypedPhone(String number) {
    private static final Pattern PHONE = Pattern.compile("(?:(?:tel|telephone|phone|ph|mob|mobile|cell)[ .:]*)?"
            + "(\\(?\\+?[\\d ()./-]+?)(?:[ ,;]*(?:x|ext|extension|#)[ .:=]*\\d{1,6})?");
    private static final Pattern FROM_ABROAD = Pattern.compile("[( ]*(?:\\+ *(?:00)?|00|011)(.+)");
    private static final int FEWEST_DIGITS = 5;
    /** So many digits at the end are the same with or without a country code. */
    private static final int USUAL_DIGITS = 9;

    static Optional<TypedPhone> of(Typed typed) {
        Matcher phone = PHONE.matcher(Folding.WORDS.apply(typed.text()));
        return phone.matches() && Folding.phone(phone.group(1)).length() >= FEWEST_DIGITS
                ? Optional.of(new TypedPhone(phone.group(1)))
                : Optional.empty();
    }

    /** All the digits. With a country code, also with and without the 0 that some write after it, as in +64 (0)9. */
    List<String> wholeForms() {
        List<String> forms = new ArrayList<>(List.of(Folding.phone(number)));
        international().ifPresent(parsed -> {
            forms.add(parsed.getCountryCode() + "" + parsed.getNationalNumber());
            forms.add(parsed.getCountryCode() + "0" + parsed.getNationalNumber());
        });
        return forms.stream().distinct().toList();
    }

    /** Texts of which the column of phones holds one. A short number stored without its country code must be whole. */
    List<String> parts() {
        List<String> parts = new ArrayList<>();
        wholeForms().forEach(digits -> parts.add(last(digits, USUAL_DIGITS)));
        String digits = Folding.phone(number);
        for (int length = 7; length < Math.min(USUAL_DIGITS, digits.length()); length++) {
            parts.add(" " + last(digits, length) + " ");
        }
        international()
                .map(parsed -> Long.toString(parsed.getNationalNumber()))
                .filter(national -> national.length() >= FEWEST_DIGITS && national.length() < USUAL_DIGITS)
                .ifPresent(national -> parts.add(" " + national + " "));
        return parts.stream().distinct().toList();
    }

    private Optional<PhoneNumber> international() {
        Matcher abroad = FROM_ABROAD.matcher(number);
        try {
            return abroad.matches()
                    ? Optional.of(PhoneNumberUtil.getInstance().parse("+" + abroad.group(1), "ZZ"))
                    : Optional.empty();
        } catch (NumberParseException e) {
            return Optional.empty();
        }
    }

    private static String last(String digits, int count) {
        return digits.substring(Math.max(0, digits.length() - count));
    }
}
