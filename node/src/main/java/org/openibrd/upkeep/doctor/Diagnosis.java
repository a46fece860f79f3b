package org.openibrd.upkeep.doctor;

import org.openibrd.text.RefusedException;

/** What one check found. The remedy is empty if all is well, or if the text gives it. */
public record Diagnosis(Grade grade, String subject, String text, String remedy) {
    public enum Grade {
        OK("ok"),
        WARNING("warning"),
        PROBLEM("FAULT");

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

    public static Diagnosis warning(String subject, String text, String remedy) {
        return new Diagnosis(Grade.WARNING, subject, text, remedy);
    }

    static Diagnosis problem(String subject, String text, String remedy) {
        return new Diagnosis(Grade.PROBLEM, subject, text, remedy);
    }

    public static Diagnosis problem(String subject, RefusedException refused) {
        return problem(subject, String.valueOf(refused.getMessage()), "");
    }
}
