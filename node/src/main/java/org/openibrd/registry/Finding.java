package org.openibrd.registry;

import org.openibrd.text.Language;
import org.openibrd.text.Phrase;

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
        NEW_OWNER(Kind.NEW_OWNER),
        UNCLEAR_OWNER(Kind.NEW_OWNER),
        FORMER_OWNER(Kind.HELD_BACK),
        ERASED_OWNER(Kind.HELD_BACK),
        NEWER_RECORD(Kind.HELD_BACK),
        NEWER_FROM_OWNER(Kind.KEPT),
        NEWER_FROM_STAFF(Kind.KEPT),
        RENAMED(Kind.WARNING),
        FORMER_SECRET(Kind.WARNING),
        CARRIED_OVER(Kind.WARNING),
        CONTESTED(Kind.WARNING);

        private final Kind kind;

        Reason(Kind kind) {
            this.kind = kind;
        }

        public Kind kind() {
            return kind;
        }

        public Phrase phrase() {
            return Phrase.of("reason." + name());
        }

        /** In English, as an upload's report has it. */
        public String text() {
            return phrase().in(Language.EN);
        }
    }

    static Finding onOwner(Reason reason) {
        return new Finding(reason, Field.OWNER_NAME);
    }
}
