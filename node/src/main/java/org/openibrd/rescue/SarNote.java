package org.openibrd.rescue;

import java.time.Instant;
import java.util.List;
import java.util.Locale;

/** What a rescue centre learned about a beacon. It stands beside the registration, and never changes it. */
public record SarNote(String id, Kind kind, String text, String who, String site, Instant at) {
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
