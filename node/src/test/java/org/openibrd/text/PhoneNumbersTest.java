package org.openibrd.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.i18n.phonenumbers.NumberParseException;
import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberFormat;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import com.google.i18n.phonenumbers.PhoneNumberUtil.ValidationResult;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class PhoneNumbersTest {
    private static final PhoneNumberUtil PLANS = PhoneNumberUtil.getInstance();

    @Test
    void avoidingTheLibrarysParserChangesNoAnswer() {
        Random random = new Random(1);
        List<PhoneNumber> examples = new ArrayList<>();
        for (String region : new TreeSet<>(PLANS.getSupportedRegions())) {
            PLANS.getSupportedTypesForRegion(region)
                    .forEach(type -> examples.add(PLANS.getExampleNumberForType(region, type)));
        }
        PLANS.getSupportedGlobalNetworkCallingCodes()
                .forEach(code -> examples.add(PLANS.getExampleNumberForNonGeoEntity(code)));
        for (PhoneNumber example : examples) {
            String national = PLANS.getNationalSignificantNumber(example);
            String asDialled = Fold.digits(PLANS.format(example, PhoneNumberFormat.NATIONAL));
            List<String> forms = List.of(
                    national,
                    asDialled,
                    "0" + national,
                    "00" + national.substring(2),
                    random.nextInt(10) + national,
                    national.substring(random.nextInt(1, 4)),
                    national + random.nextInt(10));
            for (String form : forms) {
                String written = "+" + example.getCountryCode() + form;
                assertThat(PhoneNumbers.e164(written, Set.of()))
                        .as(written)
                        .isEqualTo(slowly(example.getCountryCode(), form));
            }
        }
    }

    /** A number of the usual length stands as it was written. The library reads any other. */
    private static Optional<String> slowly(int country, String national) {
        String written = "+" + country + national;
        if (written.length() >= 8
                && written.length() <= 16
                && !national.startsWith("0")
                && hasUsualLength(
                        new PhoneNumber().setCountryCode(country).setNationalNumber(Long.parseLong(national)))) {
            return Optional.of(written);
        }
        try {
            return Optional.of(PLANS.parse(written, "ZZ"))
                    .filter(number -> hasUsualLength(number) || PLANS.isValidNumber(number))
                    .map(number -> PLANS.format(number, PhoneNumberFormat.E164));
        } catch (NumberParseException noNumber) {
            return Optional.empty();
        }
    }

    private static boolean hasUsualLength(PhoneNumber number) {
        return !number.isItalianLeadingZero()
                && PLANS.isPossibleNumberForTypeWithReason(number, PhoneNumberType.MOBILE)
                        == ValidationResult.IS_POSSIBLE;
    }
}
