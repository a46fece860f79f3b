package org.openibrd.api;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openibrd.beacon.Beacon;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;

/** A record as the API and {@code ibrd show --json} give it. The maps are new, so a caller may add to them. */
public final class RecordJson {
    private RecordJson() {}

    public static Map<String, Object> of(Dossier dossier, Beacon asked, Instant now) {
        Map<String, Object> json = of(dossier.holder(), now);
        json.put("decoded", asked.summary());
        json.put(
                "otherClaims",
                dossier.otherClaims().stream().map(claim -> of(claim, now)).toList());
        return json;
    }

    /** One registration. {@code fields} can be sent back as it is; {@code kept} has what the registry notes itself. */
    public static Map<String, Object> of(Registration registration, Instant now) {
        Map<String, String> kept = new LinkedHashMap<>();
        registration.fields().forEach((field, value) -> {
            if (field.source() == Field.Source.KEPT) {
                kept.put(field.id(), value);
            }
        });
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("hexId", registration.hexId().digits());
        json.put("status", registration.status());
        json.put("stale", registration.isStale(now));
        json.put("archived", registration.isArchived());
        json.put("fields", registration.entered());
        json.put("kept", kept);
        json.put(
                "conflicts",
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
