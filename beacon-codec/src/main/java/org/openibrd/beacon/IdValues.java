package org.openibrd.beacon;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The values given for an ID. The writer takes each one as it places it, so any left over has no place. */
final class IdValues {
    enum Name {
        TAC("TAC"),
        SERIAL("serial number"),
        MMSI("MMSI"),
        AIS_DIGITS("AIS identity"),
        CALL_SIGN("call sign"),
        REGISTRATION("registration"),
        LABEL("label"),
        ADDRESS("24-bit address"),
        OPERATOR("operator"),
        UNIT("unit number"),
        HOMING("homing device"),
        BEACON_TYPE("beacon type"),
        SECOND_EPIRB("mark of a second EPIRB"),
        TEST("test flag"),
        NATIONAL_USE("national data");

        final String label;

        Name(String label) {
            this.label = label;
        }
    }

    private final Protocol protocol;
    private final Map<Name, String> left;

    IdValues(Protocol protocol, Map<Name, String> given) {
        this.protocol = protocol;
        this.left = new LinkedHashMap<>(given);
    }

    boolean has(Name name) {
        return left.containsKey(name);
    }

    boolean flag(Name name) {
        return left.remove(name) != null;
    }

    String text(Name name) {
        String value = left.remove(name);
        if (value == null) {
            throw new IllegalArgumentException("The protocol " + protocol.id() + " needs the " + name.label);
        }
        return value;
    }

    /** Takes a value that must match a pattern, which {@code shape} puts into words. */
    String text(Name name, String pattern, String shape) {
        String value = text(name);
        if (!value.matches(pattern)) {
            throw new IllegalArgumentException(
                    "The " + name.label + " must be " + shape + " in the protocol " + protocol.id());
        }
        return value;
    }

    long number(Name name) {
        return Long.parseLong(text(name, "[0-9]{1,18}", "a whole number from 0"));
    }

    void requireAllTaken() {
        if (!left.isEmpty()) {
            throw new IllegalArgumentException("This " + protocol.id() + " ID has no place for the "
                    + left.keySet().stream().map(name -> name.label).collect(Collectors.joining(" or the ")));
        }
    }
}
