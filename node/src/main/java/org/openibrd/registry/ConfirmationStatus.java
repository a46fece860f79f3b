package org.openibrd.registry;

/** How far the owner has come in confirming a registration. A change counts as a confirmation. */
public enum ConfirmationStatus implements Code {
    CHANGED("CHGE"),
    REQUEST_SENT("SENT"),
    UNDELIVERABLE("UDEL"),
    CONFIRMED("CFRM");

    private final String code;

    ConfirmationStatus(String code) {
        this.code = code;
    }

    @Override
    public String code() {
        return code;
    }
}
