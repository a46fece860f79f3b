package org.openibrd.registry;

import java.util.List;
import java.util.stream.Stream;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;

/** The values that D.004 Annex C section 3 offers for fields that take any text. They are stored in English. */
public final class UsualValues {
    private static final List<String> VESSELS = List.of(
            "SAIL 1 Masts",
            "SAIL 2 Masts",
            "SAIL 3 Masts",
            "POWER Pleasure Craft",
            "POWER Fishing",
            "POWER Tug",
            "POWER Cargo",
            "POWER Tanker",
            "NON-POWER Life Boat",
            "NON-POWER Life Raft");
    private static final List<String> AIRCRAFT = List.of(
            "Single-engine Propeller", "Single-engine Jet", "Multi-engine Propeller", "Multi-engine Jet", "Helicopter");
    private static final List<String> CARRIED = List.of("None", "Land Vehicle", "Boat", "Aircraft");
    private static final List<String> USES = List.of("Fishing", "Hiking", "Hunting");

    private UsualValues() {}

    public static List<String> of(Field field, BeaconKind kind) {
        if (field != Field.VEHICLE_TYPE) {
            return field == Field.USAGE ? USES : List.of();
        }
        return switch (kind) {
            case EPIRB -> VESSELS;
            case ELT -> AIRCRAFT;
            case PLB -> CARRIED;
            case UNKNOWN ->
                Stream.of(CARRIED, VESSELS, AIRCRAFT).flatMap(List::stream).toList();
        };
    }

    /** The kind of beacon whose questions fit this type of vehicle, or UNKNOWN if the type is not a usual one. */
    public static BeaconKind craft(String vehicleType) {
        if (VESSELS.contains(vehicleType) || vehicleType.equals("Boat")) {
            return BeaconKind.EPIRB;
        }
        if (AIRCRAFT.contains(vehicleType) || vehicleType.equals("Aircraft")) {
            return BeaconKind.ELT;
        }
        return CARRIED.contains(vehicleType) ? BeaconKind.PLB : BeaconKind.UNKNOWN;
    }

    /** A stored value of any field, in the reader's language where it is a code, a usual value or a country. */
    public static String show(Field field, String value, Language language) {
        if (field == Field.MAIL_COUNTRY) {
            return ChoiceList.country(value, language);
        }
        return of(field, BeaconKind.UNKNOWN).contains(value)
                ? language.say("code.usual." + Fold.compact(value))
                : field.type().show(value, language);
    }
}
