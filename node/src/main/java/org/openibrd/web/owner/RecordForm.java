package org.openibrd.web.owner;

import java.text.Collator;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Section;
import org.openibrd.registry.SectionText;
import org.openibrd.registry.UsualValues;
import org.openibrd.text.Language;

/**
 * The registration form for one beacon, drawn from the field catalogue.
 *
 * @param values as they were typed
 * @param carried hidden fields that go with it from page to page
 */
public record RecordForm(
        Beacon beacon,
        Map<Field, String> values,
        List<FieldProblem> problems,
        Map<String, String> carried,
        Language language) {
    /** The status has a page of its own, and credentials are asked for last. */
    static final List<Field> FIELDS = Arrays.stream(Field.values())
            .filter(field -> field.isEntered()
                    && field != Field.HEX_ID
                    && field.section() != Section.CREDENTIALS
                    && !field.group().equals(Field.STATUS.group()))
            .toList();

    /** Ends the name of the box for a value that a list does not offer. */
    public static final String OTHER = ".other";

    /** The fields that were posted, and no others. */
    static Map<Field, String> posted(Params form) {
        Map<Field, String> typed = new EnumMap<>(Field.class);
        for (Field field : FIELDS) {
            if (!form.get(field.id() + OTHER).isBlank()) {
                typed.put(field, form.get(field.id() + OTHER));
            } else if (form.has(field.id())) {
                typed.put(
                        field,
                        switch (field) {
                            case LENGTH -> LengthControl.posted(form);
                            case RADIO_EQUIPMENT -> RadioControl.posted(form);
                            default -> form.get(field.id());
                        });
            }
        }
        return typed;
    }

    RecordForm with(List<FieldProblem> found) {
        return new RecordForm(beacon, values, found, carried, language);
    }

    public HexId id() {
        return beacon.hexId().orElseThrow();
    }

    /** All that its pages carry, as a form would post it. */
    Params hidden() {
        Map<String, String> all = new LinkedHashMap<>(carried);
        values.forEach((field, value) -> all.put(field.id(), value));
        return new Params(List.copyOf(all.entrySet()));
    }

    /** The steps that have something to ask. A further contact is offered once the one before is named. */
    public List<FormStep> steps() {
        return FormStep.ALL.stream()
                .filter(step -> !fields(step).isEmpty())
                .filter(step -> {
                    int contact = Section.CONTACTS.indexOf(step.section());
                    return contact < 2
                            || !value(Section.CONTACTS.get(contact - 1).nameField())
                                    .isBlank()
                            || step.fields().stream().anyMatch(this::isInUse);
                })
                .toList();
    }

    public List<Field> fields(FormStep step, boolean spare) {
        return fields(step).stream().filter(field -> isSpare(field) == spare).toList();
    }

    public boolean asksForRequired(FormStep step) {
        return step.fields().stream().anyMatch(field -> field.source() == Field.Source.REQUIRED);
    }

    /** With the problems of this step, and no others. */
    public RecordForm only(FormStep step) {
        return with(problems.stream()
                .filter(problem -> step.fields().contains(problem.field()))
                .toList());
    }

    /** With the values of the other steps, which this step's page carries unseen. */
    public RecordForm without(FormStep step) {
        Map<Field, String> others = new LinkedHashMap<>(values);
        others.keySet().removeAll(step.fields());
        return new RecordForm(beacon, others, problems, carried, language);
    }

    public boolean hasErrors(FormStep step) {
        return !only(step).problems(true).isEmpty();
    }

    FormStep firstWithErrors() {
        return FormStep.ALL.stream().filter(this::hasErrors).findFirst().orElse(FormStep.ALL.getFirst());
    }

    /** The numbers of this step that could not be dialled from abroad. Their owner is asked once, and may keep them. */
    public List<String> doubtfulPhones(FormStep step) {
        return step.fields().stream()
                .filter(field -> PhoneCheck.isDoubtful(this, field))
                .map(this::value)
                .toList();
    }

    /** A step's answers as they will be stored, in words. A phone, its type and how it is dialled are one line. */
    public List<SectionText.Line> answers(FormStep step) {
        return step.fields().stream()
                .filter(field ->
                        field.type() != FieldType.PHONE_TYPE && !shown(field).isEmpty())
                .map(field -> {
                    String type = field.phoneType().map(this::shown).orElse("");
                    String note = PhoneCheck.isDoubtful(this, field)
                            ? language.say("steps.phone.doubtful")
                            : PhoneCheck.fromAbroad(this, field).orElse("");
                    return new SectionText.Line(
                            field.label(language),
                            shown(field)
                                    + (type.isEmpty() ? "" : " (" + type + ")")
                                    + (note.isEmpty() ? "" : "\n" + note));
                })
                .toList();
    }

    public boolean isInUse(Field field) {
        return !value(field).isEmpty() || problems.stream().anyMatch(problem -> problem.field() == field);
    }

    public String value(Field field) {
        return values.getOrDefault(field, "");
    }

    public String label(Field field) {
        return field.label(language) + (field.source() == Field.Source.REQUIRED ? " *" : "");
    }

    public String hint(Field field) {
        String key = "owner.hint." + field.id();
        return PhoneCheck.fromAbroad(this, field).orElse(language.has(key) ? language.say(key) : "");
    }

    /** Lets a browser fill in the owner's own details (WCAG 1.3.5), and keeps it from putting them in a contact's. */
    public String autocomplete(Field field) {
        return switch (field) {
            case OWNER_NAME -> "name";
            case ADDRESS -> "address-line1";
            case CITY -> "address-level2";
            case PROVINCE -> "address-level1";
            case MAIL_CODE -> "postal-code";
            case MAIL_COUNTRY -> "country-name";
            case EMAIL -> "email";
            case PHONE1 -> "tel";
            default -> "off";
        };
    }

    public List<FieldProblem> problems(boolean errors) {
        return problems.stream().filter(problem -> problem.isError() == errors).toList();
    }

    public String messages(Field field, boolean errors) {
        if (!errors && PhoneCheck.isDoubtful(this, field)) {
            return language.say("steps.phone.doubtful");
        }
        return problems(errors).stream()
                .filter(problem -> problem.field() == field)
                .map(problem -> problem.message(language))
                .collect(Collectors.joining(" "));
    }

    /** For a list of problems, where "Phone 1" alone would not say whose. */
    public String placed(FieldProblem problem) {
        return problem.field().section().label(language) + " — " + problem.message(language);
    }

    /** Empty if the field is typed. A value that the list lacks is added, so that showing the form never loses it. */
    public Map<String, String> options(Field field) {
        return options(field, Map.of());
    }

    /** As {@link #options(Field)}, after those that an administrator has listed. */
    public Map<String, String> options(Field field, Map<String, String> listed) {
        List<String> offered = field.type() == FieldType.COUNTRY
                ? countries()
                : Stream.concat(field.type().codes().stream(), UsualValues.of(field, kind()).stream())
                        .toList();
        Map<String, String> options = new LinkedHashMap<>(listed);
        offered.forEach(value -> options.put(value, UsualValues.show(field, value, language)));
        if (!options.isEmpty() && !value(field).isEmpty()) {
            options.putIfAbsent(value(field), UsualValues.show(field, value(field), language));
        }
        return options;
    }

    public String placeholder(Field field) {
        return field == Field.KIND && BeaconKind.of(beacon) != BeaconKind.UNKNOWN
                ? language.say("owner.form.asCoded")
                : "—";
    }

    public boolean takesOther(Field field) {
        return field == Field.MAIL_COUNTRY || !UsualValues.of(field, kind()).isEmpty();
    }

    private String shown(Field field) {
        String value = FieldRules.tidy(field, value(field));
        return value.isEmpty() ? "" : UsualValues.show(field, value, language);
    }

    /** Those that fit the beacon and its use, and any other that has a value or a problem. */
    private List<Field> fields(FormStep step) {
        return step.fields().stream()
                .filter(field -> fits(field) || isInUse(field))
                .toList();
    }

    /** A personal beacon that is carried on a boat is asked about the boat. */
    private boolean fits(Field field) {
        BeaconKind use = UsualValues.craft(value(Field.VEHICLE_TYPE));
        if (field.section() != Section.VEHICLE || field == Field.USAGE || use == BeaconKind.UNKNOWN) {
            return field.appliesTo(kind());
        }
        return field.appliesTo(kind() == BeaconKind.PLB || kind() == BeaconKind.UNKNOWN ? use : kind());
    }

    private BeaconKind kind() {
        return BeaconKind.of(beacon, values);
    }

    private List<String> countries() {
        Collator alphabet = Collator.getInstance(Locale.of(language.code()));
        return Countries.all().stream()
                .map(country -> Integer.toString(country.mid()))
                .sorted(Comparator.comparing(
                        mid -> FieldType.COUNTRY.show(mid, language).substring(mid.length()), alphabet))
                .toList();
    }

    /** Third and fourth phones are folded away until they are used. */
    private static boolean isSpare(Field field) {
        return field.id().matches(".*Phone[34].*");
    }

    @Override
    public String toString() {
        return "RecordForm " + problems;
    }
}
