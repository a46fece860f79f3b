package org.openibrd.ledger;

/** Who made a change, and from which network address. */
public record Author(String who, String address) {
    /** The program itself, acting on a schedule. */
    public static final Author SYSTEM = new Author("(system)", "");

    static final Author ERASED = new Author("", "");
}
