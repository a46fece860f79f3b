package org.openibrd.rescue;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.openibrd.text.PlainText;

/**
 * What a rescue centre learned about a beacon. It stands beside the registration, and never changes it.
 *
 * @param kindCode the kind as it is stored, which a newer site may have written
 */
public record SarNote(String id, String kindCode, String text, String who, String site, Instant at) {
    private static final int LONGEST_KIND = 40;

    public Kind kind() {
        return Kind.ofCode(kindCode);
    }

    /** The kind in words. One that this release does not know is shown by its code. */
    public String label() {
        return kind() == Kind.OTHER && !kindCode.isEmpty()
                ? kind().label() + " (" + PlainText.line(kindCode, LONGEST_KIND) + ")"
                : kind().label();
    }

    public enum Kind {
        INCIDENT("Incident"),
        FALSE_ALERT("False alert"),
        WRONG_NUMBER("Wrong number"),
        /** A kind that only a later version knows. */
        OTHER("Note");

        public static final List<Kind> OFFERED = List.of(INCIDENT, FALSE_ALERT, WRONG_NUMBER);

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        static Kind ofCode(String code) {
            return OFFERED.stream()
                    .filter(kind -> kind.code().equals(code))
                    .findFirst()
                    .orElse(OTHER);
        }

        public String code() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public String label() {
            return label;
        }
    }
}
