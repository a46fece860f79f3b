package org.openibrd.search;

import java.util.List;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.registry.Access;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Validation;

/** A registration as a line of results. What its hex ID says stands in for what was not entered. */
public record SearchResult(Registration registration, Beacon beacon, Map<Field, String> coded) {
    /** The columns of D.001 8.2.5, and the status. */
    private static final List<Field> COLUMNS = List.of(
            Field.HEX_ID,
            Field.COUNTRY,
            Field.KIND,
            Field.OWNER_NAME,
            Field.VEHICLE_NAME,
            Field.REGISTRATION_NUMBER,
            Field.CALL_SIGN,
            Field.MMSI,
            Field.STATUS);

    public static SearchResult of(Registration registration) {
        Beacon beacon = registration.beacon();
        return new SearchResult(registration, beacon, Validation.identity(beacon));
    }

    public static List<Field> columns(Actor actor) {
        return COLUMNS.stream().filter(field -> Access.sees(actor, field)).toList();
    }

    /** As {@link #get}. A download has no badge, so a special status says if only a claimant gave it. */
    public String downloaded(Field field) {
        boolean marked =
                field == Field.STATUS && registration.has(field) && registration.state() == RegistrationState.CLAIM;
        return get(field) + (marked ? " (unchecked claim)" : "");
    }

    /** The values that further uses have for this field, by which a search may have found the registration. */
    public List<String> ofFurtherUses(Field field) {
        return registration.uses().stream()
                .map(use -> use.fields().getOrDefault(field, ""))
                .filter(value -> !value.isEmpty())
                .toList();
    }

    /** The value, or "". */
    public String get(Field field) {
        if (field == Field.KIND) {
            BeaconKind kind = BeaconKind.of(beacon, registration.fields());
            return kind == BeaconKind.UNKNOWN ? "" : kind.name();
        }
        if (field == Field.STATUS) {
            return registration.status();
        }
        return registration.has(field) ? registration.get(field) : coded.getOrDefault(field, "");
    }
}
