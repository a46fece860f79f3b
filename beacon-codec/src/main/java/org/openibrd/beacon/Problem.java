package org.openibrd.beacon;

import java.util.Locale;
import java.util.Optional;

/**
 * Something wrong with an ID or message.
 *
 * @param kind which rule is broken
 * @param bits the bits concerned; empty when the text could not be read as bits
 * @param message a sentence for a person
 */
public record Problem(Kind kind, Optional<BitRange> bits, String message) {
    /** The rules that an input can break. */
    public enum Kind {
        /** A character that is no hex digit, space or dash. */
        NOT_HEX,
        /** A number of digits that no ID or message has. */
        LENGTH,
        /** A message that starts with neither synchronisation pattern. */
        SYNC,
        /** More bit errors than the code can correct; nothing is decoded. */
        BCH,
        /** Twenty-three digits without the fixed bits of a second-generation ID. */
        NOT_SECOND_GENERATION,
        /** A country code that the ITU has not allocated. */
        COUNTRY,
        /** An unassigned protocol code. */
        SPARE_PROTOCOL,
        /** Bits that must be zero and are not. */
        SPARE_BITS,
        /** An unassigned character code. */
        BAUDOT,
        /** A binary-coded decimal group that is no digit or space. */
        BCD,
        /** A number with too many digits for an MMSI. */
        MMSI_RANGE,
        /** An ID that still holds a position; {@link Beacon#hexId()} has the right one. */
        POSITION_NOT_DEFAULT,
        /** A location protocol in a short message, which is no longer allowed. */
        SHORT_LOCATION,
        /** A position beyond 90 degrees of latitude or 180 of longitude. */
        POSITION_RANGE
    }

    /** Returns the kind's stable name, such as {@code position-not-default}. */
    public String name() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
