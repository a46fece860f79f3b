package org.openibrd.web.owner;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.beacon.Beacon;
import org.openibrd.http.Params;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.UsualValues;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;

/**
 * What a person changed in a form. The form carries the values that it first showed, so a field that they left alone is
 * never written, whatever has become of it since (D.001 2.10).
 */
public record FormEdit(Map<Field, String> shown, Map<Field, String> changed) {
    static final String WAS = "was.";

    /** One line of a review. */
    public record Step(String label, String before, String after) {}

    static FormEdit of(Registration current, List<Field> fields, Map<Field, String> changed) {
        Map<Field, String> shown = new EnumMap<>(Field.class);
        fields.forEach(field -> shown.put(field, current.get(field)));
        return new FormEdit(shown, changed);
    }

    static FormEdit posted(Params form, List<Field> fields, Map<Field, String> typed) {
        Map<Field, String> shown = new EnumMap<>(Field.class);
        fields.forEach(field -> shown.put(field, form.get(WAS + field.id())));
        Map<Field, String> changed = new EnumMap<>(Field.class);
        typed.forEach((field, value) -> {
            if (!value.equals(shown.get(field))
                    && !FieldRules.tidy(field, value).equals(shown.get(field))) {
                changed.put(field, value);
            }
        });
        return new FormEdit(shown, changed);
    }

    Precondition precondition() {
        return new Precondition.Shown(shown);
    }

    boolean isStale(Registration current) {
        return !precondition().holds(current, changed.keySet());
    }

    /** Tells what someone else has made of the groups that this edit touches. */
    Banner clash(Registration current, Language language) {
        String theirs = shown.keySet().stream()
                .filter(field -> !current.get(field).equals(shown.get(field)))
                .filter(field ->
                        changed.keySet().stream().anyMatch(own -> own.group().equals(field.group())))
                .map(field -> "\n" + label(field, language) + ": " + show(field, current.get(field), language))
                .collect(Collectors.joining());
        return Banner.warning(language.say("owner.edit.stale")).saying(language.say("owner.edit.stale.text") + theirs);
    }

    List<Step> steps(RecordForm form) {
        Language language = form.language();
        return changed.entrySet().stream()
                .map(change -> new Step(
                        label(change.getKey(), language),
                        show(change.getKey(), shown.getOrDefault(change.getKey(), ""), language),
                        show(change.getKey(), FieldRules.tidy(change.getKey(), change.getValue()), language)
                                + PhoneCheck.fromAbroad(form, change.getKey())
                                        .map(dial -> "\n" + dial)
                                        .orElse("")))
                .toList();
    }

    /** The form as it stands after the edit, with the hidden fields that {@link #posted} reads. */
    RecordForm form(Beacon beacon, Language language) {
        Map<Field, String> values = new EnumMap<>(shown);
        values.putAll(changed);
        Map<String, String> carried = new LinkedHashMap<>();
        shown.forEach((field, value) -> carried.put(WAS + field.id(), value));
        carried.values().removeIf(String::isEmpty);
        return new RecordForm(beacon, values, List.of(), carried, language);
    }

    private static String label(Field field, Language language) {
        return field.section().label(language) + " — " + field.label(language);
    }

    private static String show(Field field, String value, Language language) {
        return value.isEmpty() ? language.say("owner.edit.empty") : UsualValues.show(field, value, language);
    }

    @Override
    public String toString() {
        return "FormEdit " + changed.keySet();
    }
}
