package org.openibrd.beacon;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The lengths in which IDs and messages circulate. */
public enum InputForm {
    /** A 15 Hex ID, or the first 15 digits of a 23 Hex ID. */
    ID15(15),
    /** A second-generation 23 Hex ID. */
    ID23(23),
    /** First-generation bits 25-112. */
    MSG22(22),
    /** First-generation bits 1-112. */
    MSG28(28),
    /** First-generation bits 25-144. */
    MSG30(30),
    /** First-generation bits 1-144. */
    MSG36(36),
    /** Two pad bits and second-generation bits 1-202. */
    MSG51(51),
    /** Two pad bits and second-generation bits 1-250. */
    MSG63(63);

    private static final List<InputForm> ALL = List.of(values());

    private final int digits;

    InputForm(int digits) {
        this.digits = digits;
    }

    /** Returns the number of hex digits. */
    public int digits() {
        return digits;
    }

    /** Returns the stable name, such as {@code id15} or {@code msg30}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Says whether this is a transmitted message rather than an ID. */
    public boolean isMessage() {
        return this != ID15 && this != ID23;
    }

    static @Nullable InputForm ofLength(int digits) {
        for (InputForm form : ALL) {
            if (form.digits == digits) {
                return form;
            }
        }
        return null;
    }
}
