package org.openibrd.web.owner;

import java.util.LinkedHashMap;
import java.util.Map;
import org.openibrd.http.Params;
import org.openibrd.registry.Field;
import org.openibrd.registry.Length;
import org.openibrd.text.Language;

/** A length on a form: a box for the number, and a list for the unit. The unit is "" for a length that has none. */
public record LengthControl(String number, String unit) {
    public static final String UNIT = Field.LENGTH.id() + ".unit";

    public static LengthControl of(String value) {
        return Length.parse(value)
                .map(length -> new LengthControl(
                        length.number().toPlainString(),
                        length.unit().map(Length.Unit::symbol).orElse("")))
                .orElse(new LengthControl(value, value.isEmpty() ? Length.Unit.METRES.symbol() : ""));
    }

    /** A unit that was typed in the box wins over the list. */
    static String posted(Params form) {
        String typed = form.get(Field.LENGTH.id());
        return Length.Unit.named(form.get(UNIT))
                .map(unit -> Length.withUnit(typed, unit))
                .orElse(typed);
    }

    /** "Not given" is offered only where it is so already, and then keeps the form from guessing. */
    public Map<String, String> units(Language language) {
        Map<String, String> units = new LinkedHashMap<>();
        if (unit.isEmpty()) {
            units.put("", language.say("length.noUnit"));
        }
        for (Length.Unit each : Length.Unit.values()) {
            units.put(each.symbol(), each.label(language));
        }
        return units;
    }
}
