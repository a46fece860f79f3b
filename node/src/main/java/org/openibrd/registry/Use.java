package org.openibrd.registry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.openibrd.ledger.Group;
import org.openibrd.ledger.State;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;

/**
 * A further use of a beacon, beside the one in its registration's own fields. Each is a group of the registration, which
 * release 1.0.0 keeps without showing it. A use is never changed, only removed, so two sites cannot disagree about one.
 *
 * @param fields those of D.004's vehicle fields that have a value
 */
public record Use(String id, Environment environment, String activity, String description, Map<Field, String> fields)
        implements Described {
    // The names of the values, in the ledger, in forms and in JSON.
    public static final String ENVIRONMENT = "environment";
    public static final String ACTIVITY = "activity";
    public static final String DESCRIPTION = "description";
    public static final List<String> NAMES = List.of(ENVIRONMENT, ACTIVITY, DESCRIPTION);

    public static final List<Field> FIELDS =
            Section.VEHICLE.fields().stream().filter(Field::isD004).toList();

    static final String GROUP = "use.";

    /** So that no reader can take a use's vessel for the registration's own. */
    private static final String FIELD = "field.";

    public enum Environment {
        MARITIME,
        AVIATION,
        LAND;

        public static Optional<Environment> ofCode(String code) {
            return Arrays.stream(values())
                    .filter(one -> one.name().equalsIgnoreCase(code))
                    .findFirst();
        }

        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }

        public String label(Language language) {
            return language.say("use." + code());
        }

        /** What the form asks. The API takes any of {@link Use#FIELDS}. */
        public List<Field> questions() {
            return switch (this) {
                case MARITIME ->
                    List.of(
                            Field.VEHICLE_TYPE,
                            Field.VEHICLE_NAME,
                            Field.COLOR,
                            Field.LENGTH,
                            Field.PEOPLE_CAPACITY,
                            Field.REGISTRATION_NUMBER,
                            Field.CALL_SIGN,
                            Field.MMSI,
                            Field.RADIO_EQUIPMENT,
                            Field.VEHICLE_CELLULAR);
                case AVIATION ->
                    List.of(
                            Field.REGISTRATION_NUMBER,
                            Field.VEHICLE_MANUFACTURER,
                            Field.VEHICLE_MODEL,
                            Field.COLOR,
                            Field.PEOPLE_CAPACITY,
                            Field.ADDRESS24,
                            Field.RADIO_EQUIPMENT);
                case LAND -> List.of(Field.VEHICLE_TYPE, Field.REGISTRATION_NUMBER, Field.COLOR, Field.RADIO_EQUIPMENT);
            };
        }
    }

    /** Takes the values by {@link #NAMES} and by the fields' names. Throws an {@link InputException} or a {@link ValidationException}. */
    public static Use check(String id, Map<String, String> typed) {
        Input input = new Input(typed);
        Optional<Environment> environment = Environment.ofCode(input.line(ENVIRONMENT, 20));
        if (environment.isEmpty()) {
            input.refuse(ENVIRONMENT, Phrase.of("use.not-an-environment"));
        }
        String activity = input.line(ACTIVITY, 64);
        String description = input.lines(DESCRIPTION, 500);
        Map<Field, String> fields = new EnumMap<>(Field.class);
        FIELDS.forEach(field -> fields.put(field, FieldRules.tidy(field, typed.getOrDefault(field.id(), ""))));
        fields.values().removeIf(String::isEmpty);
        if (activity.isEmpty() && description.isEmpty() && fields.isEmpty()) {
            input.refuse(ACTIVITY, Phrase.of("input.missing"));
        }
        input.orThrow();
        List<FieldProblem> problems = new ArrayList<>();
        fields.forEach((field, value) -> FieldRules.check(field, value).ifPresent(problems::add));
        if (!problems.isEmpty()) {
            throw new ValidationException(problems);
        }
        return new Use(id, environment.orElseThrow(), activity, description, Collections.unmodifiableMap(fields));
    }

    /** A registration's uses, the oldest first. One in an environment that only a later version knows is not shown. */
    static List<Use> read(State state) {
        if (!state.hasGroupStartingWith(GROUP)) {
            return List.of();
        }
        return state.groups().keySet().stream()
                .filter(group ->
                        group.startsWith(GROUP) && !state.group(group).values().isEmpty())
                .sorted(Comparator.comparingLong((String group) -> written(state.group(group)))
                        .thenComparing(Comparator.naturalOrder()))
                .flatMap(group ->
                        read(group.substring(GROUP.length()), state.group(group).values()).stream())
                .toList();
    }

    private static long written(Group group) {
        return group.versions().getFirst().timestamp().time();
    }

    private static Optional<Use> read(String id, Map<String, String> stored) {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        FIELDS.forEach(field -> fields.put(field, stored.getOrDefault(FIELD + field.id(), "")));
        fields.values().removeIf(String::isEmpty);
        return Environment.ofCode(stored.getOrDefault(ENVIRONMENT, ""))
                .map(environment -> new Use(
                        id,
                        environment,
                        stored.getOrDefault(ACTIVITY, ""),
                        stored.getOrDefault(DESCRIPTION, ""),
                        Collections.unmodifiableMap(fields)));
    }

    public static String group(String id) {
        return GROUP + id;
    }

    /** The values of its group. */
    public Map<String, String> stored() {
        Map<String, String> values =
                new HashMap<>(Map.of(ENVIRONMENT, environment.code(), ACTIVITY, activity, DESCRIPTION, description));
        fields.forEach((field, value) -> values.put(FIELD + field.id(), value));
        return values;
    }

    public Map<String, String> fieldsByName() {
        Map<String, String> named = new LinkedHashMap<>();
        fields.forEach((field, value) -> named.put(field.id(), value));
        return named;
    }

    @Override
    public SectionText describe(Language language) {
        List<SectionText.Line> lines = new ArrayList<>();
        lines.add(new SectionText.Line(language.say("use.activity"), activity));
        fields.forEach((field, value) ->
                lines.add(new SectionText.Line(field.label(language), UsualValues.show(field, value, language))));
        lines.add(new SectionText.Line(language.say("use.description"), description));
        lines.removeIf(line -> line.value().isEmpty());
        return new SectionText(language.say("use.heading." + environment.code()), lines);
    }

    @Override
    public String toString() {
        return "Use " + id;
    }
}
