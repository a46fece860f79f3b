package org.openibrd.api;

import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.ledger.Ledger;
import org.openibrd.registry.Attribution;
import org.openibrd.registry.Dialling;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnersNumbers;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.StoredTrips;
import org.openibrd.registry.Trip;
import org.openibrd.rescue.ShownTrip;
import org.openibrd.text.Lists;
import org.openibrd.text.Times;

/** A record as the API and {@code ibrd show --json} give it. The maps are new, so a caller may add to them. */
public record RecordJson(Ledger ledger) {
    private static final List<Field> ENTERED =
            Arrays.stream(Field.values()).filter(Field::isEntered).toList();
    private static final List<Field> KEPT = Arrays.stream(Field.values())
            .filter(field -> field.source() == Field.Source.KEPT)
            .toList();

    public Map<RecordMember, Object> of(Actor actor, Dossier dossier, Beacon asked) {
        return of(actor, dossier, asked, StoredTrips.ofEach(ledger, actor, dossier.all()));
    }

    /** A page of results, whose trips are read together. */
    public List<Map<RecordMember, Object>> ofEach(Actor actor, List<Dossier> dossiers) {
        Map<RegistrationKey, List<Trip>> trips = StoredTrips.ofEach(
                ledger,
                actor,
                dossiers.stream().flatMap(dossier -> dossier.all().stream()).toList());
        return dossiers.stream()
                .map(dossier -> of(actor, dossier, dossier.holder().beacon(), trips))
                .toList();
    }

    /** With the trips that have been read already. */
    Map<RecordMember, Object> of(Actor actor, Dossier dossier, Beacon asked, Map<RegistrationKey, List<Trip>> trips) {
        Instant now = ledger.clock().instant();
        Map<RecordMember, Object> json = of(actor, dossier.holder(), dossier, trips, now);
        json.put(RecordMember.DECODED, asked.summary());
        json.put(
                RecordMember.OTHER_CLAIMS,
                Lists.map(dossier.otherClaims(), claim -> of(actor, claim, dossier, trips, now)));
        return json;
    }

    /** One registration. {@code fields} can be sent back as it is; {@code kept} has what the registry notes itself. */
    private Map<RecordMember, Object> of(
            Actor actor,
            Registration registration,
            Dossier dossier,
            Map<RegistrationKey, List<Trip>> trips,
            Instant now) {
        Map<RecordMember, Object> json = new EnumMap<>(RecordMember.class);
        json.put(RecordMember.HEX_ID, registration.hexId().digits());
        json.put(RecordMember.STANDING, dossier.holds(registration) ? "holder" : "claim");
        Attribution.of(registration).ifPresent(given -> {
            json.put(RecordMember.GIVEN_BY, given.party().code());
            json.put(RecordMember.GIVEN_AT, Times.format(given.at()));
        });
        Map<String, String> ownerGave = new LinkedHashMap<>();
        OwnersNumbers.of(ledger, registration).forEach((field, at) -> ownerGave.put(field.id(), at.toString()));
        if (!ownerGave.isEmpty()) {
            json.put(RecordMember.OWNER_GAVE, ownerGave);
        }
        json.put(RecordMember.STATUS, registration.status());
        json.put(RecordMember.STALE, registration.isStale(now));
        json.put(RecordMember.ARCHIVED, registration.isArchived());
        json.put(RecordMember.FIELDS, new FieldsJson(registration.fields(), ENTERED));
        json.put(RecordMember.DIAL, new FieldsJson(Dialling.numbers(registration), Field.PHONES));
        // An empty list would tell an inspector that there is no trip.
        if (actor.can(Permission.SEE_PERSONAL_DATA)) {
            json.put(
                    RecordMember.TRIPS,
                    Lists.map(
                            ShownTrip.of(trips.getOrDefault(registration.key(), List.of()), now),
                            shown -> OwnerDetailsJson.trip(shown.trip(), registration, now)));
            json.put(RecordMember.USES, Lists.map(registration.uses(), OwnerDetailsJson::use));
            json.put(RecordMember.CONTACT_ANSWERS, Lists.map(registration.answers(), OwnerDetailsJson::answer));
        }
        json.put(RecordMember.KEPT, new FieldsJson(registration.fields(), KEPT));
        json.put(RecordMember.CONFLICTS, Lists.map(registration.conflicts(), RecordJson::conflict));
        return json;
    }

    private static Map<String, Object> conflict(Registration.Conflict conflict) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("group", conflict.group());
        json.put("site", conflict.timestamp().site());
        json.put("fields", new FieldsJson(conflict.values(), ENTERED));
        return json;
    }
}
