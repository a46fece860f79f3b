package org.openibrd.testing;

import java.util.EnumMap;
import java.util.Map;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.Protocol;
import org.openibrd.registry.Field;

/** Made-up registrations, all of country 232. The maps may be changed. */
public final class Samples {
    public static final int COUNTRY = 232;

    private Samples() {}

    public static String plbId(int serial) {
        return HexIdBuilder.of(Protocol.STANDARD_PLB, COUNTRY)
                .tac(300)
                .serial(serial)
                .encode()
                .digits();
    }

    public static String epirbId(int serial) {
        return HexIdBuilder.of(Protocol.STANDARD_EPIRB, COUNTRY)
                .tac(301)
                .serial(serial)
                .encode()
                .digits();
    }

    /** The least that can be registered. */
    public static Map<Field, String> plb(int serial) {
        Map<Field, String> fields = new EnumMap<>(Field.class);
        fields.put(Field.HEX_ID, plbId(serial));
        fields.put(Field.OWNER_NAME, "Ann Marsh");
        fields.put(Field.PHONE1, "+44 7700 900001");
        fields.put(Field.PHONE1_TYPE, "CELL");
        fields.put(Field.PRIMARY_NAME, "Ben Marsh");
        fields.put(Field.PRIMARY_PHONE1, "+44 20 7946 0002");
        fields.put(Field.PRIMARY_PHONE1_TYPE, "HOME");
        fields.put(Field.VEHICLE_TYPE, "None");
        return fields;
    }

    /** A vessel's registration that gives no warning. */
    public static Map<Field, String> epirb(int serial) {
        Map<Field, String> fields = plb(serial);
        fields.put(Field.HEX_ID, epirbId(serial));
        fields.put(Field.EMAIL, "ann@example.org");
        fields.put(Field.VEHICLE_TYPE, "SAIL 1 Masts");
        fields.put(Field.VEHICLE_NAME, "Étoile");
        fields.put(Field.MMSI, "232001234");
        fields.put(Field.CALL_SIGN, "MABC7");
        fields.put(Field.REGISTRATION_NUMBER, "SSR123456");
        return fields;
    }

    /** Adds what an owner must give. The password is "harbour42", and the answer "Rex". */
    public static Map<Field, String> withCredentials(Map<Field, String> fields) {
        fields.put(Field.PASSWORD, "harbour42");
        fields.put(Field.CHALLENGE_QUESTION, "What is the name of your pet?");
        fields.put(Field.CHALLENGE_RESPONSE, "Rex");
        return fields;
    }
}
