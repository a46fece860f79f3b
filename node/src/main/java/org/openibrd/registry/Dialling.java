package org.openibrd.registry;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.beacon.Countries;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.text.PhoneNumbers;

/**
 * How the phone numbers of one registration are dialled from abroad.
 *
 * @param regions where a number without a country code may be: the beacon's country, and that of the owner's address
 */
public record Dialling(Set<String> regions) {
    private static final Map<String, String> REGIONS_BY_NAME = regionsByName();

    public static Dialling of(Registration registration) {
        return of(registration.country(), registration.get(Field.MAIL_COUNTRY));
    }

    /** The country is a beacon's code. The country of the address is free text, and may be "". */
    public static Dialling of(int country, String mailCountry) {
        Set<String> regions = new HashSet<>();
        Countries.byMid(country).ifPresent(known -> regions.add(known.iso2()));
        Optional.ofNullable(REGIONS_BY_NAME.get(Fold.compact(mailCountry))).ifPresent(regions::add);
        return new Dialling(Set.copyOf(regions));
    }

    /** The E.164 form of each phone field that has one. */
    public static Map<Field, String> numbers(Registration registration) {
        Dialling dialling = of(registration);
        Map<Field, String> numbers = new EnumMap<>(Field.class);
        for (Field field : Field.PHONES) {
            if (registration.has(field)) {
                dialling.e164(field, registration.get(field)).ifPresent(number -> numbers.put(field, number));
            }
        }
        return numbers;
    }

    public Optional<String> e164(String written) {
        return PhoneNumbers.e164(written, regions);
    }

    public Optional<String> e164(Field field, String value) {
        if (field.type() != FieldType.PHONE) {
            return Optional.empty();
        }
        return field == Field.INMARSAT ? PhoneNumbers.satellite(value) : e164(value);
    }

    private static Map<String, String> regionsByName() {
        Map<String, String> regions = new HashMap<>(
                Map.of("uk", "GB", "greatbritain", "GB", "england", "GB", "scotland", "GB", "wales", "GB"));
        regions.put("unitedstatesofamerica", "US");
        for (String region : Locale.getISOCountries()) {
            Locale country = Locale.of("", region);
            regions.put(Fold.compact(region), region);
            regions.put(Fold.compact(country.getISO3Country()), region);
            for (Language language : Language.values()) {
                regions.put(Fold.compact(country.getDisplayCountry(Locale.of(language.code()))), region);
            }
        }
        Countries.all().forEach(country -> regions.putIfAbsent(Fold.compact(country.name()), country.iso2()));
        return Map.copyOf(regions);
    }
}
