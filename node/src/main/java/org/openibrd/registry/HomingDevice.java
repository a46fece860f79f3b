package org.openibrd.registry;

/** The signal that rescuers can follow when they are near. */
public enum HomingDevice implements Code {
    MHZ_121_5("1"),
    SART("S"),
    OTHER("O"),
    NONE("N");

    private final String code;

    HomingDevice(String code) {
        this.code = code;
    }

    @Override
    public String code() {
        return code;
    }
}
