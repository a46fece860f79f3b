package org.openibrd.rescue;

import java.util.Locale;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.Registration;

/** A registration that may be the one that was meant. It is a guess, and is never shown as anything more. */
public record NearMatch(Registration registration, Kind kind, String reason) {
    /** The likeliest first. */
    public enum Kind {
        LETTER_FOR_DIGIT,
        SAME_START,
        LOOK_ALIKE,
        SAME_IDENTITY,
        SWAPPED_DIGITS,
        DROPPED_DIGIT,
        EXTRA_DIGIT,
        WRONG_DIGIT,
        TWO_LOOK_ALIKES;

        public String code() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public HexId hexId() {
        return registration.hexId();
    }
}
