package org.openibrd.upkeep.undo;

/**
 * One line of an undo's preview or report.
 *
 * @param subject a hex ID, or the type and name of another object
 * @param text it may hold personal data, but never a credential
 */
public record Effect(Kind kind, String subject, String text) {
    public enum Kind {
        REVERT("Revert"),
        CLOSE("Close"),
        REOPEN("Reopen"),
        REMOVE("Remove"),
        /** A person must decide whether the result is right. */
        CHECK("Check"),
        /** It stays as it is, and is for the runbook's other steps. */
        NOT_REVERTED("Not reverted");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        /** True if an undo does it, and false if it is left to a person. */
        public boolean isAutomatic() {
            return this != CHECK && this != NOT_REVERTED;
        }
    }

    public String line() {
        return kind.label() + ": " + subject + ". " + text;
    }
}
