package org.openibrd.api;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import org.openibrd.rescue.AlertSummary;
import org.openibrd.sit.AlertPosition;
import org.openibrd.sit.AlertWarning;

/** An alert's time, positions and warnings as JSON. */
final class AlertJson {
    private AlertJson() {}

    static Map<String, Object> of(AlertSummary alert) {
        Map<String, Object> json = new LinkedHashMap<>();
        if (!alert.kind().isEmpty()) {
            json.put("kind", alert.kind());
        }
        alert.detected().ifPresent(at -> json.put("detected", toTheSecond(at)));
        alert.lastDetected().ifPresent(at -> json.put("lastDetected", toTheSecond(at)));
        json.put(
                "positions",
                alert.positions().stream().map(place -> position(place, alert)).toList());
        json.put(
                "warnings", alert.warnings().stream().map(AlertWarning::keyword).toList());
        alert.contact().ifPresent(contact -> json.put("registryContact", contact));
        return json;
    }

    private static Map<String, Object> position(AlertPosition place, AlertSummary alert) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("label", place.label());
        json.put("lat", rounded(place.position().latitude()));
        json.put("lon", rounded(place.position().longitude()));
        place.probability().ifPresent(percent -> json.put("probability", percent));
        place.uncertaintyKm().ifPresent(km -> json.put("uncertaintyKm", km));
        if (place.image()) {
            json.put("image", true);
        }
        if (alert.lastKnown()) {
            json.put("lastKnown", true);
            alert.located().ifPresent(at -> json.put("detected", toTheSecond(at)));
        }
        return json;
    }

    private static String toTheSecond(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    private static double rounded(double degrees) {
        return Math.round(degrees * 1e5) / 1e5;
    }
}
