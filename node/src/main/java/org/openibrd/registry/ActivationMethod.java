package org.openibrd.registry;

/** How a beacon is switched on. An automatic one can also be switched on by hand. */
public enum ActivationMethod implements Code {
    UNKNOWN("CAT0"),
    AUTOMATIC("CAT1"),
    MANUAL("CAT2");

    private final String code;

    ActivationMethod(String code) {
        this.code = code;
    }

    @Override
    public String code() {
        return code;
    }
}
