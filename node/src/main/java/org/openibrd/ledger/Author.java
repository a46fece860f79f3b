package org.openibrd.ledger;

/**
 * Who made a change, and from where.
 *
 * @param address a network address. An upload's ID follows it, because release 1.0.0 passes on no other part of a change
 */
public record Author(String who, String address) {
    /** The program itself, acting on a schedule. */
    public static final Author SYSTEM = new Author("(system)", "");

    static final Author ERASED = new Author("", "");

    private static final String UPLOAD = " upload ";

    public Author inUpload(String id) {
        return id.isEmpty() ? this : new Author(who, address + UPLOAD + id);
    }

    public String networkAddress() {
        return address.split(UPLOAD, -1)[0];
    }

    /** The ID of the upload that made the change, or "". */
    public String upload() {
        int mark = address.lastIndexOf(UPLOAD);
        return mark < 0 ? "" : address.substring(mark + UPLOAD.length());
    }
}
