package org.openibrd.text;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import com.google.i18n.phonenumbers.Phonemetadata.PhoneMetadata;
import com.google.i18n.phonenumbers.metadata.DefaultMetadataDependenciesProvider;
import com.google.i18n.phonenumbers.metadata.source.MetadataSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What may stand between a country code and the number itself, such as the 0 of +44 (0)20 7946 0000. Thread-safe. */
final class TrunkPrefixes {
    /** Some countries do not only drop the prefix, but rewrite the start of the number. */
    private record Rule(Pattern prefix, String rewrite) {}

    private static final Map<Integer, Rule> RULES = new ConcurrentHashMap<>();

    private TrunkPrefixes() {}

    /** Each national number that the library's parser could make of these digits. The first is the digits themselves. */
    static List<String> readings(int countryCode, String digits) {
        Rule rule = RULES.computeIfAbsent(countryCode, TrunkPrefixes::rule);
        Matcher prefix = rule.prefix().matcher(digits);
        if (rule.prefix().pattern().isEmpty() || !prefix.lookingAt()) {
            return List.of(digits);
        }
        String rest = digits.substring(prefix.end());
        return rule.rewrite().isEmpty()
                ? List.of(digits, rest)
                : List.of(digits, rest, prefix.replaceFirst(rule.rewrite()));
    }

    private static Rule rule(int countryCode) {
        MetadataSource plans = DefaultMetadataDependenciesProvider.getInstance().getPhoneNumberMetadataSource();
        String region = PhoneNumberUtil.getInstance().getRegionCodeForCountryCode(countryCode);
        PhoneMetadata plan = region.equals(PhoneNumberUtil.REGION_CODE_FOR_NON_GEO_ENTITY)
                ? plans.getMetadataForNonGeographicalRegion(countryCode)
                : plans.getMetadataForRegion(region);
        return new Rule(Pattern.compile(plan.getNationalPrefixForParsing()), plan.getNationalPrefixTransformRule());
    }
}
