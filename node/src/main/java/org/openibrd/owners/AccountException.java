package org.openibrd.owners;

import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;

/** A refusal that concerns an owner's account. Its words are under {@code refused} in {@code words/account}. */
public final class AccountException extends RefusedException {
    private static final long serialVersionUID = 1;

    AccountException(Kind kind, String reason, Object... arguments) {
        super(kind, Phrase.of("account.refused." + reason, arguments));
    }
}
