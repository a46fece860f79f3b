package org.openibrd.api;

import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openibrd.beacon.Beacon;
import org.openibrd.registry.Attribution;
import org.openibrd.registry.Dialling;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;

/** A record as the API and {@code ibrd show --json} give it. The maps are new, so a caller may add to them. */
public final class RecordJson {
    private RecordJson() {}

    public static Map<RecordMember, Object> of(Dossier dossier, Beacon asked, Instant now) {
        Map<RecordMember, Object> json = of(dossier.holder(), dossier, now);
        json.put(RecordMember.DECODED, asked.summary());
        json.put(
                RecordMember.OTHER_CLAIMS,
                dossier.otherClaims().stream()
                        .map(claim -> of(claim, dossier, now))
                        .toList());
        return json;
    }

    /** One registration. {@code fields} can be sent back as it is; {@code kept} has what the registry notes itself. */
    private static Map<RecordMember, Object> of(Registration registration, Dossier dossier, Instant now) {
        Map<String, String> kept = new LinkedHashMap<>();
        registration.fields().forEach((field, value) -> {
            if (field.source() == Field.Source.KEPT) {
                kept.put(field.id(), value);
            }
        });
        Map<RecordMember, Object> json = new EnumMap<>(RecordMember.class);
        json.put(RecordMember.HEX_ID, registration.hexId().digits());
        json.put(RecordMember.STANDING, dossier.holds(registration) ? "holder" : "claim");
        Attribution.of(registration).ifPresent(given -> {
            json.put(RecordMember.GIVEN_BY, given.party().code());
            json.put(RecordMember.GIVEN_AT, given.at().toString());
        });
        json.put(RecordMember.STATUS, registration.status());
        json.put(RecordMember.STALE, registration.isStale(now));
        json.put(RecordMember.ARCHIVED, registration.isArchived());
        json.put(RecordMember.FIELDS, registration.entered());
        json.put(RecordMember.DIAL, Dialling.numbers(registration));
        json.put(RecordMember.KEPT, kept);
        json.put(
                RecordMember.CONFLICTS,
                registration.conflicts().stream().map(RecordJson::conflict).toList());
        return json;
    }

    private static Map<String, Object> conflict(Registration.Conflict conflict) {
        Map<String, String> fields = new LinkedHashMap<>();
        conflict.values().forEach((field, value) -> fields.put(field.id(), value));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("group", conflict.group());
        json.put("site", conflict.timestamp().site());
        json.put("fields", fields);
        return json;
    }
}
