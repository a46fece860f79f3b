package org.openibrd.registry;

/**
 * One value of a coded field. A record holds the text and not the enum, because an old record or a newer site may have a
 * code that this release does not know. Such a code matches no constant, and is kept and shown as it is.
 */
public interface Code {
    String name();

    /** As it is stored, and written in files and JSON. */
    default String code() {
        return name();
    }

    default boolean matches(String stored) {
        return code().equals(stored);
    }
}
