package org.openibrd.owners;

import org.openibrd.text.Language;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** An error that can be said in the owner's language. */
public final class OwnerException extends RefusedException {
    private static final long serialVersionUID = 1;

    public enum Reason {
        BAD_LINK,
        BAD_PROOF,
        WRONG_CODE,
        WRONG_ANSWER,
        WRONG_PASSWORD,
        PASSWORD_NEEDED,
        NO_RECOVERY,
        NOT_THE_HOLDER,
        TOO_MANY_CLAIMS,
        TOO_MANY_TRIES
    }

    private final Reason reason;

    OwnerException(Reason reason) {
        super(Kind.FORBIDDEN, Phrase.of("owner.refused." + reason));
        this.reason = reason;
    }

    public String message(Language language) {
        return language.say("owner.refused." + reason);
    }
}
