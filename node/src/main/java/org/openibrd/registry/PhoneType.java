package org.openibrd.registry;

/** What kind of line a phone number reaches. */
public enum PhoneType implements Code {
    MOBILE("CELL"),
    HOME("HOME"),
    WORK("WORK"),
    FAX("FAX"),
    OTHER("OTHR");

    private final String code;

    PhoneType(String code) {
        this.code = code;
    }

    @Override
    public String code() {
        return code;
    }
}
