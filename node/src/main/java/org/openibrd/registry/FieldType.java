package org.openibrd.registry;

import java.util.List;
import java.util.Locale;
import org.openibrd.beacon.Countries;
import org.openibrd.text.Language;

/** What a field holds. A coded type lists its codes, from D.004 Annex C section 3 and D.002 section 4. */
public enum FieldType {
    HEX_ID(""),
    TEXT(""),
    /** Text that may run over several lines. */
    LINES(""),
    SECRET(""),
    PHONE(""),
    EMAIL(""),
    /** A whole number, of which 0 means "not given". */
    NUMBER(""),
    MMSI(""),
    ADDRESS24(""),
    /** A maritime identification digit (MID). */
    COUNTRY(""),
    /** An instant in UTC, as ISO 8601. */
    TIME(""),
    ACTIVATION("CAT0 CAT1 CAT2"),
    HOMING("1 S O N"),
    PHONE_TYPE("CELL HOME WORK FAX OTHR"),
    YES_NO("Y N"),
    KIND("EPIRB ELT PLB"),
    STATUS("LOST STOLEN SOLD REPLACED DESTROYED OUTOFSERVICE"),
    CONFIRMATION("CHGE SENT UDEL CFRM"),
    LANGUAGE("en fr ru es");

    private final String codes;

    FieldType(String codes) {
        this.codes = codes;
    }

    /** The allowed values, or none if the type is not coded. */
    public List<String> codes() {
        return codes.isEmpty() ? List.of() : List.of(codes.split(" "));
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
        return this == TIME && value.length() >= 16 ? value.substring(0, 16).replace('T', ' ') + " UTC" : value;
    }
}
