package org.openibrd.web.owner;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.http.Params;
import org.openibrd.registry.Field;

/**
 * Radio equipment as a tick box for each entry of its list, and a text box for the rest. They are stored together,
 * separated by commas (D.002 4.9).
 */
public record RadioControl(List<String> ticked, String other) {
    public static final String TICKED = Field.RADIO_EQUIPMENT.id() + ".ticked";
    /** The value from which the control was drawn. */
    public static final String SHOWN = Field.RADIO_EQUIPMENT.id() + ".shown";

    public static RadioControl of(String value, Collection<String> offered) {
        return new RadioControl(
                parts(value).filter(offered::contains).toList(),
                String.join(
                        ",",
                        parts(value).filter(part -> !offered.contains(part)).toList()));
    }

    /** The same equipment keeps its order and spacing, so that passing through the form changes nothing. */
    static String posted(Params form) {
        String typed = form.get(Field.RADIO_EQUIPMENT.id());
        if (!form.has(SHOWN)) {
            return typed;
        }
        List<String> chosen = Stream.concat(form.all(TICKED).stream(), parts(typed))
                .distinct()
                .toList();
        String shown = form.get(SHOWN);
        return Set.copyOf(chosen).equals(Set.copyOf(parts(shown).toList())) ? shown : String.join(",", chosen);
    }

    private static Stream<String> parts(String value) {
        return Arrays.stream(value.split(",")).map(String::strip).filter(part -> !part.isEmpty());
    }
}
