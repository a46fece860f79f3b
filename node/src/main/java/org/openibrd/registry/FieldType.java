package org.openibrd.registry;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.openibrd.beacon.Countries;
import org.openibrd.text.Direction;
import org.openibrd.text.Language;

/** What a field holds. A coded type lists its codes, from D.004 Annex C section 3 and D.002 section 4. */
public enum FieldType {
    HEX_ID,
    TEXT,
    /** Text that may run over several lines. */
    LINES,
    SECRET,
    PHONE,
    EMAIL,
    /** A whole number, of which 0 means "not given". */
    NUMBER,
    /** A number with decimals, and its unit if that is known. See {@link Length}. */
    LENGTH,
    MMSI,
    ADDRESS24,
    /** A maritime identification digit (MID). */
    COUNTRY,
    /** An instant in UTC, as ISO 8601. */
    TIME,
    /** A year and a month, as ISO 8601. */
    MONTH,
    ACTIVATION(ActivationMethod.values()),
    HOMING(HomingDevice.values()),
    PHONE_TYPE(PhoneType.values()),
    YES_NO(List.of("Y", "N")),
    KIND(List.of(BeaconKind.EPIRB.name(), BeaconKind.ELT.name(), BeaconKind.PLB.name())),
    STATUS(SpecialStatus.values()),
    CONFIRMATION(ConfirmationStatus.values()),
    LANGUAGE(Arrays.stream(Language.values()).map(Language::code).toList());

    @SuppressWarnings("ImmutableEnumChecker") // List.copyOf
    private final List<String> codes;

    FieldType(Code... codes) {
        this(Arrays.stream(codes).map(Code::code).toList());
    }

    FieldType(List<String> codes) {
        this.codes = List.copyOf(codes);
    }

    /** The values that may be entered, or none if the type is not coded. A stored value may be another: see {@link Code}. */
    public List<String> codes() {
        return codes;
    }

    /** A stored value as a person should read it: a code in words, a country by name, a time to the minute. */
    public String show(String value, Language language) {
        if (codes().contains(value)) {
            return language.say("code." + name() + "." + value);
        }
        if (this == COUNTRY && value.matches("\\d{3}")) {
            return Countries.byMid(Integer.parseInt(value))
                    .map(country ->
                            value + " " + Locale.of("", country.iso2()).getDisplayCountry(Locale.of(language.code())))
                    .orElse(value);
        }
        if (this == LENGTH) {
            return Length.parse(value).map(length -> length.show(language)).orElse(Direction.natural(value));
        }
        if (this == MONTH) {
            return Months.parse(value)
                    .map(month -> Months.show(month, language))
                    .orElse(Direction.natural(value));
        }
        if (this == PHONE) {
            return Direction.phoneNumber(value);
        }
        return this == TIME && value.length() >= 16
                ? value.substring(0, 16).replace('T', ' ') + " UTC"
                : Direction.natural(value);
    }
}
