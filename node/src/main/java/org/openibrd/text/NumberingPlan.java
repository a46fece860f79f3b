package org.openibrd.text;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.PhoneNumberUtil.PhoneNumberType;
import com.google.i18n.phonenumbers.PhoneNumberUtil.ValidationResult;
import com.google.i18n.phonenumbers.Phonemetadata.PhoneMetadata;
import com.google.i18n.phonenumbers.Phonenumber.PhoneNumber;
import com.google.i18n.phonenumbers.metadata.DefaultMetadataDependenciesProvider;
import com.google.i18n.phonenumbers.metadata.source.MetadataSource;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What the library knows of one country code, ready for use. The library itself finds a plan by its file's name, and its
 * patterns under a lock, several times for each number. Thread-safe.
 */
final class NumberingPlan {
    private static final PhoneNumberUtil LIBRARY = PhoneNumberUtil.getInstance();
    private static final Map<Integer, NumberingPlan> BY_CODE = new ConcurrentHashMap<>();
    private static final int LONGEST_NUMBER = 17;

    private final BitSet usualLengths = new BitSet();
    private final Pattern anyNumber;

    /** What may stand between the country code and the number itself, such as the 0 of +44 (0)20 7946 0000. */
    private final Pattern trunkPrefix;

    /** Some countries do not only drop the prefix, but rewrite the start of the number. */
    private final String rewrite;

    private NumberingPlan(int countryCode) {
        MetadataSource source =
                DefaultMetadataDependenciesProvider.getInstance().getPhoneNumberMetadataSource();
        // The main region is the first.
        List<PhoneMetadata> regions = LIBRARY.getRegionCodesForCountryCode(countryCode).stream()
                .map(region -> region.equals(PhoneNumberUtil.REGION_CODE_FOR_NON_GEO_ENTITY)
                        ? source.getMetadataForNonGeographicalRegion(countryCode)
                        : source.getMetadataForRegion(region))
                .toList();
        anyNumber = Pattern.compile(regions.stream()
                .map(region -> region.getGeneralDesc().getNationalNumberPattern())
                .collect(Collectors.joining("|")));
        trunkPrefix = Pattern.compile(regions.getFirst().getNationalPrefixForParsing());
        rewrite = regions.getFirst().getNationalPrefixTransformRule();
        for (int length = 1; length <= LONGEST_NUMBER; length++) {
            PhoneNumber ones =
                    new PhoneNumber().setCountryCode(countryCode).setNationalNumber(Long.parseLong("1".repeat(length)));
            usualLengths.set(
                    length,
                    LIBRARY.isPossibleNumberForTypeWithReason(ones, PhoneNumberType.MOBILE)
                            == ValidationResult.IS_POSSIBLE);
        }
    }

    /** The library must know the code. */
    static NumberingPlan of(int countryCode) {
        return BY_CODE.computeIfAbsent(countryCode, NumberingPlan::new);
    }

    /** As long as a mobile number, and with no zero in front. */
    boolean hasUsualLength(String national) {
        return !national.startsWith("0") && usualLengths.get(national.length());
    }

    /** False only for a number that the library would not call valid. */
    boolean mayBeValid(String national) {
        return anyNumber.matcher(national).matches();
    }

    /** Each national number that the library's parser could make of these digits. The first is the digits themselves. */
    List<String> readings(String digits) {
        Matcher prefix = trunkPrefix.matcher(digits);
        if (trunkPrefix.pattern().isEmpty() || !prefix.lookingAt()) {
            return List.of(digits);
        }
        String rest = digits.substring(prefix.end());
        return rewrite.isEmpty() ? List.of(digits, rest) : List.of(digits, rest, prefix.replaceFirst(rewrite));
    }
}
