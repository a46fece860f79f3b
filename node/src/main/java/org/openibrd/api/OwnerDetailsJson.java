package org.openibrd.api;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.openibrd.registry.ContactAnswer;
import org.openibrd.registry.Dialling;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Trip;
import org.openibrd.registry.Use;

/** Trips, further uses and contacts' answers, the same in a record and at their own routes. The maps are new. */
final class OwnerDetailsJson {
    private OwnerDetailsJson() {}

    static Map<String, Object> trip(Trip trip, Registration of, Instant now) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", trip.id());
        Map<String, String> values = trip.values();
        Trip.NAMES.forEach(name -> json.put(name, values.getOrDefault(name, "")));
        json.values().removeIf(""::equals);
        if (trip.people().matches("\\d{1,4}")) {
            json.put(Trip.PEOPLE, Integer.parseInt(trip.people()));
        }
        if (trip.isLoan()) {
            Dialling.of(of).e164(trip.borrowerPhone()).ifPresent(number -> json.put("dial", number));
        }
        json.put("current", trip.isCurrent(now));
        return json;
    }

    static Map<String, Object> use(Use use) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", use.id());
        json.put(Use.ENVIRONMENT, use.environment().code());
        json.put(Use.ACTIVITY, use.activity());
        json.put(Use.DESCRIPTION, use.description());
        json.put("fields", use.fieldsByName());
        return json;
    }

    static Map<String, Object> answer(ContactAnswer answer) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("contact", answer.contact().name().toLowerCase(Locale.ROOT));
        json.put("status", answer.status().code());
        json.put("at", answer.at().toString());
        return json;
    }
}
