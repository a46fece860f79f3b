package org.openibrd.registry;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.Protocol;
import org.openibrd.ledger.Edit;
import org.openibrd.ledger.Group;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Timestamp;
import org.openibrd.ledger.Transaction;
import org.openibrd.ledger.Version;
import org.openibrd.registry.Registration.Conflict;
import org.openibrd.text.Times;

/**
 * Reads registrations out of the ledger's objects. Nothing here applies {@link Access}: that is for the caller.
 */
public final class Registrations {
    public static final String TYPE = "registration";

    public static final String STATE_GROUP = "Standing";

    private static final Map<String, List<Field>> GROUPS = Arrays.stream(Field.values())
            .filter(field -> field != Field.HEX_ID && (field.isEntered() || field.source() == Field.Source.KEPT))
            .collect(Collectors.groupingBy(Field::group, LinkedHashMap::new, Collectors.toUnmodifiableList()));

    private static final List<Field> CREDENTIALS = Arrays.stream(Field.values())
            .filter(field -> field.section() == Section.CREDENTIALS)
            .toList();

    private static final Map<Protocol, String> PROTOCOL_NAMES = Arrays.stream(Protocol.values())
            .collect(Collectors.toMap(
                    protocol -> protocol,
                    protocol -> protocol.d002Name()
                            .orElse(protocol.id().toUpperCase(Locale.ROOT).replace('-', ' '))));

    private Registrations() {}

    public static Ref ref(RegistrationKey key) {
        return key.ref();
    }

    /** For a key as the ledger or a table holds it. */
    public static Ref ref(String key) {
        return new Ref(TYPE, key);
    }

    /** What the keys of all of a beacon's registrations start with. */
    public static String prefix(HexId id) {
        return RegistrationKey.prefix(id);
    }

    public static List<Field> fieldsOf(String group) {
        return GROUPS.getOrDefault(group, List.of());
    }

    public static Optional<Dossier> dossier(HexId id, Transaction transaction) {
        return dossier(id, transaction.startingWith(TYPE, List.of(prefix(id))));
    }

    public static Optional<Dossier> dossier(HexId id, Collection<State> states) {
        return Dossier.of(
                id, states.stream().flatMap(state -> read(state).stream()).toList());
    }

    /** Empty if the object has been erased, or if the change that made it has not arrived. */
    public static Optional<Registration> read(State state) {
        Optional<RegistrationKey> key = RegistrationKey.parse(state.key());
        if (key.isEmpty() || state.value(Field.INITIAL_DATE.id()).isEmpty()) {
            return Optional.empty();
        }
        HexId id = key.get().hexId();
        Map<Field, String> fields = stored(state);
        CREDENTIALS.forEach(fields::remove);
        fields.put(Field.HEX_ID, id.digits());
        Beacon beacon = Beacon.decode(id.digits());
        beacon.country().ifPresent(mid -> fields.put(Field.COUNTRY, Integer.toString(mid)));
        beacon.protocol().ifPresent(protocol -> fields.put(Field.PROTOCOL, PROTOCOL_NAMES.get(protocol)));
        return Optional.of(new Registration(
                key.get(),
                registrationState(state),
                Collections.unmodifiableMap(fields),
                conflicts(state),
                Use.read(state),
                ContactAnswer.read(state, fields),
                Instant.ofEpochMilli(state.created()),
                version(state),
                OwnersNumbers.areAsStaffSent(state, fields) ? Optional.of(Map.of()) : Optional.empty()));
    }

    /** Every stored value, the hashes of the credentials too. */
    public static Map<Field, String> stored(State state) {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        boolean sentOnce = state.group(Field.INITIAL_DATE.group()).versions().size() < 2;
        state.groups()
                .forEach((name, group) -> putKnown(fields, name, sentOnce ? group.values() : current(state, name)));
        return fields;
    }

    /** One stored value, or "". */
    public static String stored(State state, Field field) {
        String value = current(state, field.group()).getOrDefault(field.id(), "");
        return field.type() != FieldType.TIME || value.isEmpty() || isTime(value) ? value : "";
    }

    /** True if the edit only replaces values: the registration's state, its place among rivals and its conflicts stay. */
    public static boolean keepsStanding(Edit edit) {
        return !edit.groups().contains(STATE_GROUP)
                && !edit.groups().contains(Field.INITIAL_DATE.group())
                && edit.after().group(Field.INITIAL_DATE.group()).versions().size() == 1
                && edit.after().created() == edit.before().created()
                && !edit.involvesConflicts();
    }

    /**
     * A group's winning values. When a provider has sent one beacon to two sites, the later sending wins entirely: a
     * contact that only the earlier one named is a conflict, not part of the record.
     */
    static Map<String, String> current(State state, String group) {
        List<Version> creations = state.group(Field.INITIAL_DATE.group()).versions();
        if (creations.size() < 2) {
            return state.group(group).values();
        }
        List<Timestamp> superseded =
                creations.stream().skip(1).map(Version::timestamp).toList();
        return state.group(group).versions().stream()
                .filter(version -> !superseded.contains(version.timestamp()))
                .findFirst()
                .map(Version::values)
                .orElse(Map.of());
    }

    public static RegistrationState registrationState(State state) {
        return switch (state.value(STATE_GROUP)) {
            case "CLAIM" -> RegistrationState.CLAIM;
            case "CLOSED" -> RegistrationState.CLOSED;
            default -> RegistrationState.OPEN;
        };
    }

    private static List<Conflict> conflicts(State state) {
        if (!state.hasConcurrentVersions()) {
            return List.of();
        }
        List<Conflict> conflicts = new ArrayList<>();
        GROUPS.forEach((group, fields) -> {
            if (fields.getFirst().isEntered() && fields.getFirst().section() != Section.CREDENTIALS) {
                Set<Map<Field, String>> seen = new HashSet<>(Set.of(entered(group, current(state, group))));
                for (Version version : state.group(group).versions()) {
                    if (seen.add(entered(group, version.values()))) {
                        conflicts.add(new Conflict(group, version.timestamp(), entered(group, version.values())));
                    }
                }
            }
        });
        return List.copyOf(conflicts);
    }

    private static Map<Field, String> entered(String group, Map<String, String> values) {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        putKnown(fields, group, values);
        fields.keySet().removeIf(field -> !field.isEntered());
        return Collections.unmodifiableMap(fields);
    }

    /** Fields that only a later version knows stay in the ledger, and are not shown. */
    private static void putKnown(Map<Field, String> fields, String group, Map<String, String> values) {
        for (Field field : fieldsOf(group)) {
            String value = values.get(field.id());
            if (value != null && !value.isEmpty() && (field.type() != FieldType.TIME || isTime(value))) {
                fields.put(field, value);
            }
        }
    }

    /** Another implementation's malformed date must not keep a rescuer from the phone numbers. */
    static boolean isTime(String value) {
        try {
            return Times.parse(value).isAfter(Instant.MIN);
        } catch (DateTimeException e) {
            return false;
        }
    }

    private static String version(State state) {
        long sum = 0;
        for (Group group : state.groups().values()) {
            for (Version version : group.versions()) {
                sum += version.timestamp().id();
            }
        }
        // As Long.toUnsignedString, which makes a BigInteger for half of all sums.
        return sum >= 0
                ? Long.toString(sum, 36)
                : Long.toString(Long.divideUnsigned(sum, 36), 36) + Long.toString(Long.remainderUnsigned(sum, 36), 36);
    }
}
