package org.openibrd.registry;

/** Something that {@link OwnershipRules} did with a statement, and that its sender must be told. */
public record Finding(Reason reason, Field field) {

    /** The lists in which an upload tells of them. */
    public enum Kind {
        NEW_OWNER,
        HELD_BACK,
        KEPT,
        WARNING
    }

    public enum Reason {
        NEW_OWNER(
                Kind.NEW_OWNER,
                "This is another owner. The former owner's registration is closed, and a new one begins."),
        UNCLEAR_OWNER(
                Kind.NEW_OWNER,
                "It is unclear whether this is the same owner, so it counts as another. The former registration is"
                        + " closed with its password, and a new one begins."),
        FORMER_OWNER(Kind.HELD_BACK, "This names a former owner: the beacon has changed hands since."),
        ERASED_OWNER(Kind.HELD_BACK, "This names a person whose registration of the beacon was erased."),
        NEWER_RECORD(Kind.HELD_BACK, "The stored record was changed or confirmed after the date of this one."),
        NEWER_FROM_OWNER(Kind.KEPT, "The owner has given a newer value, which stays."),
        NEWER_FROM_STAFF(Kind.KEPT, "Staff or another provider have given a newer value, which stays."),
        RENAMED(Kind.WARNING, "The name has changed. It counts as the same owner, who keeps the registration."),
        FORMER_SECRET(
                Kind.WARNING,
                "Another person has used this secret for the beacon, so it is not stored. Give a new one."),
        CARRIED_OVER(Kind.WARNING, "This required value was not given, so it is the former owner's. Check it."),
        CONTESTED(Kind.WARNING, "Another registration holds this hex ID. Settle it in the list of disputes.");

        private final Kind kind;
        private final String text;

        Reason(Kind kind, String text) {
            this.kind = kind;
            this.text = text;
        }

        public Kind kind() {
            return kind;
        }

        /** In English, as an upload's report has it. */
        public String text() {
            return text;
        }
    }

    static Finding onOwner(Reason reason) {
        return new Finding(reason, Field.OWNER_NAME);
    }
}
