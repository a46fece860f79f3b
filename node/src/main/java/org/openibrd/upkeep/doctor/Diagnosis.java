package org.openibrd.upkeep.doctor;

import org.openibrd.text.Refusal;

/** What one check found. The cure is empty if all is well, or if the text gives it. */
public record Diagnosis(Grade grade, String subject, String text, String cure) {
    public enum Grade {
        OK("ok"),
        WARNING("warning"),
        FAULT("FAULT");

        private final String label;

        Grade(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    static Diagnosis ok(String subject, String text) {
        return new Diagnosis(Grade.OK, subject, text, "");
    }

    public static Diagnosis warning(String subject, String text, String cure) {
        return new Diagnosis(Grade.WARNING, subject, text, cure);
    }

    static Diagnosis fault(String subject, String text, String cure) {
        return new Diagnosis(Grade.FAULT, subject, text, cure);
    }

    public static Diagnosis fault(String subject, Refusal refusal) {
        return fault(subject, String.valueOf(refusal.getMessage()), "");
    }
}
