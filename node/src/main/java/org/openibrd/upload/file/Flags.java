package org.openibrd.upload.file;

import com.ibm.icu.util.Region;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.Country;
import org.openibrd.registry.Field;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;

/** Reads a craft's flag, which D.004 wants as a MID, and which registers keep as a name or an ISO 3166 code. */
final class Flags {
    /** The flag as a MID if it was understood, and otherwise as it was typed. */
    record Reading(String value, Optional<Phrase> doubt) {}

    private static final Pattern NUMBER = Pattern.compile("\\d{1,3}");
    private static final Pattern NUMBER_AND_NAME = Pattern.compile("(\\D*)(\\d{3})(\\D*)");

    private Flags() {}

    /** @param home the country that the beacon is coded for */
    static Reading read(String typed, Optional<Country> home) {
        String value = typed.strip();
        if (NUMBER.matcher(value).matches()) {
            return home.filter(country -> isOnlyIsoNumber(Integer.parseInt(value), country))
                    .map(country -> isoNumber(Integer.parseInt(value), country))
                    .orElse(new Reading(typed, Optional.empty()));
        }
        Matcher both = NUMBER_AND_NAME.matcher(value);
        Optional<Country> country = both.matches()
                ? Countries.byMid(Integer.parseInt(both.group(2)))
                        .filter(Names.of(both.group(1) + both.group(3))::contains)
                // Of a state's several codes, the beacon's own is the likeliest.
                : home.filter(Names.of(value)::contains)
                        .or(() -> Names.of(value).stream().findFirst());
        return new Reading(country.map(found -> Integer.toString(found.mid())).orElse(typed), Optional.empty());
    }

    private static boolean isOnlyIsoNumber(int number, Country home) {
        return Countries.byMid(number)
                        .filter(holder -> holder.iso2().equals(home.iso2()))
                        .isEmpty()
                && Region.getInstance(home.iso2()).getNumericCode() == number;
    }

    /** 250 is France to ISO and Ireland to the ITU. Where both readings exist, D.004's stands. */
    private static Reading isoNumber(int number, Country home) {
        String field = Field.VEHICLE_NATIONALITY.id();
        return Countries.byMid(number)
                .map(holder -> new Reading(
                        Integer.toString(number),
                        Optional.of(
                                Phrase.of("file.flagMayBeIso", field, number, holder.name(), home.name(), home.mid()))))
                .orElseGet(() -> new Reading(
                        Integer.toString(home.mid()),
                        Optional.of(Phrase.of("file.flagIsIso", field, number, home.name(), home.mid()))));
    }

    /** Built on first use, since most files give numbers. */
    private static final class Names {
        private static final Map<String, List<String>> EVERYDAY = Map.of(
                "GB", List.of("UK", "Great Britain"),
                "US", List.of("United States of America", "EE. UU.", "США"),
                "NL", List.of("Holland", "The Netherlands"),
                "TR", List.of("Turkey"),
                "CZ", List.of("Czech Republic"),
                "RU", List.of("РФ", "Российская Федерация"));

        private static final Map<String, List<Country>> COUNTRIES = index();

        static List<Country> of(String name) {
            return COUNTRIES.getOrDefault(Fold.compact(name), List.of());
        }

        private static Map<String, List<Country>> index() {
            Map<String, List<Country>> index = new HashMap<>();
            // Portugal's own code goes before that of the Azores.
            for (Country country : Countries.all().stream()
                    .sorted(Comparator.comparing(Names::isTerritory))
                    .toList()) {
                Locale region = Locale.of("", country.iso2());
                List<String> names = new ArrayList<>(List.of(country.name(), country.iso2(), region.getISO3Country()));
                names.addAll(EVERYDAY.getOrDefault(country.iso2(), List.of()));
                for (Language language : Language.values()) {
                    names.add(region.getDisplayCountry(Locale.of(language.code())));
                }
                names.stream()
                        .map(Fold::compact)
                        .distinct()
                        .forEach(name -> index.computeIfAbsent(name, first -> new ArrayList<>())
                                .add(country));
            }
            return index;
        }

        private static boolean isTerritory(Country country) {
            return !country.name().equals(Locale.of("", country.iso2()).getDisplayCountry(Locale.ENGLISH));
        }
    }
}
