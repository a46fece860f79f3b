package org.openibrd.registry;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Timestamp;
import org.openibrd.text.Times;

/**
 * One person's registration of one beacon. It has a key of its own, since two people may register the same hex ID.
 *
 * @param fields the values that are not empty, decoded ones too, and never credentials
 * @param conflicts values that lost to an edit made without seeing them
 * @param uses the further uses, beside the one in the fields
 * @param answers of the contacts who have been asked to confirm
 * @param version differs after any change, and is the same at every site
 * @param ownersNumbers for {@link OwnersNumbers#of}, which reads the history if this is empty
 */
public record Registration(
        RegistrationKey key,
        RegistrationState state,
        Map<Field, String> fields,
        List<Conflict> conflicts,
        List<Use> uses,
        List<ContactAnswer> answers,
        Instant created,
        String version,
        Optional<Map<Field, Instant>> ownersNumbers) {
    /** Owners are asked to confirm every two years, so a record older than that may be out of date. */
    public static final Duration FRESH = Duration.ofDays(2 * 365 + 1);

    /** A losing version of a merge group, kept until someone settles it. */
    public record Conflict(String group, Timestamp timestamp, Map<Field, String> values) {}

    public HexId hexId() {
        return key.hexId();
    }

    /** Its owner, acting from this network address. */
    public Actor.Owner owner(String address) {
        return new Actor.Owner(key.toString(), hexId(), address);
    }

    /** The value, or "". */
    public String get(Field field) {
        return fields.getOrDefault(field, "");
    }

    public boolean has(Field field) {
        return fields.containsKey(field);
    }

    /** The fields that people enter, by their D.004 names. */
    public Map<String, String> entered() {
        Map<String, String> entered = new LinkedHashMap<>();
        fields.forEach((field, value) -> {
            if (field.isEntered()) {
                entered.put(field.id(), value);
            }
        });
        return entered;
    }

    public Optional<ContactAnswer> answerOf(Section contact) {
        return answers.stream().filter(answer -> answer.contact() == contact).findFirst();
    }

    public Beacon beacon() {
        return Beacon.decode(hexId().digits());
    }

    public BeaconKind kind() {
        return BeaconKind.of(beacon(), fields);
    }

    public int country() {
        return has(Field.COUNTRY) ? Integer.parseInt(get(Field.COUNTRY)) : 0;
    }

    /** "active", or the special status in lower case. */
    public String status() {
        return has(Field.STATUS) ? get(Field.STATUS).toLowerCase(Locale.ROOT) : "active";
    }

    /** When someone last changed or confirmed it. */
    public Instant touched() {
        Optional<Instant> confirmed = time(Field.CONFIRMED_DATE);
        return time(Field.LAST_EDIT_DATE)
                .filter(edited -> confirmed.isEmpty() || edited.isAfter(confirmed.get()))
                .orElse(confirmed.orElse(created));
    }

    public boolean isStale(Instant now) {
        return touched().plus(FRESH).isBefore(now);
    }

    /** As {@link #touched}, but an upload that repeats the record counts too: it is still wanted, if not confirmed. */
    public Instant idleSince() {
        Instant touched = touched();
        Instant resent = has(Field.RESENT_DATE) ? Times.parse(get(Field.RESENT_DATE)) : touched;
        return resent.isAfter(touched) ? resent : touched;
    }

    /** Archiving notes the last touch that it saw, so any later one brings the record back, wherever it was made. */
    public boolean isArchived() {
        return has(Field.ARCHIVED_AS_OF)
                && Times.parse(get(Field.ARCHIVED_AS_OF)).equals(idleSince());
    }

    Registration withOwnersNumbers(Map<Field, Instant> given) {
        return new Registration(key, state, fields, conflicts, uses, answers, created, version, Optional.of(given));
    }

    /** Uses and answers are personal data, so they are left out too. */
    Registration keeping(Predicate<Field> visible) {
        List<Conflict> shown = conflicts.stream()
                .filter(conflict ->
                        Registrations.fieldsOf(conflict.group()).stream().allMatch(visible))
                .toList();
        Map<Field, String> kept = new EnumMap<>(Field.class);
        kept.putAll(fields);
        kept.keySet().removeIf(visible.negate());
        return new Registration(
                key,
                state,
                Collections.unmodifiableMap(kept),
                shown,
                List.of(),
                List.of(),
                created,
                version,
                ownersNumbers);
    }

    private Optional<Instant> time(Field field) {
        return Optional.ofNullable(fields.get(field)).map(Times::parse);
    }

    @Override
    public String toString() {
        return "Registration " + key;
    }
}
