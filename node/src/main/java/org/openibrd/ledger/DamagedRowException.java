package org.openibrd.ledger;

/** An object's row, or one of its changes, cannot be read. It has no cause, whose message could quote personal data. */
public final class DamagedRowException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    private DamagedRowException(String what, Ref object) {
        super(what + object.type() + " " + object.key() + " is damaged");
    }

    static DamagedRowException ofObject(Ref object) {
        return new DamagedRowException("The stored ", object);
    }

    static DamagedRowException ofChange(Ref object) {
        return new DamagedRowException("The history of the ", object);
    }

    /** For an administrator. {@code where} is words such as "site north". */
    public String withRemedy(String where) {
        return getMessage() + " at " + where + ". Run 'ibrd sync verify --repair' there. If no other site has a sound "
                + "copy, restore a backup.";
    }
}
