package org.openibrd.registry;

/** Why a beacon is not in normal use. A beacon in normal use has no special status. */
public enum SpecialStatus implements Code {
    LOST("LOST"),
    STOLEN("STOLEN"),
    SOLD("SOLD"),
    REPLACED("REPLACED"),
    DESTROYED("DESTROYED"),
    OUT_OF_SERVICE("OUTOFSERVICE");

    private final String code;

    SpecialStatus(String code) {
        this.code = code;
    }

    @Override
    public String code() {
        return code;
    }
}
