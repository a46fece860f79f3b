package org.openibrd.accounts;

import java.util.Map;
import org.openibrd.ledger.Transaction;
import org.openibrd.mail.Letters;
import org.openibrd.mail.Outbox;
import org.openibrd.text.Language;

/** Tells an account's address that its way of signing in has changed, so that nobody can quietly take it over. */
public final class SignInMail {
    private static final String LETTER = "account-changed";

    private final Outbox outbox;
    private final Letters letters;

    public SignInMail(Outbox outbox, Letters letters) {
        this.outbox = outbox;
        this.letters = letters;
    }

    /** The event's sentence is under {@code letter} in {@code words/account}. An account with no address gets nothing. */
    public void tell(Transaction transaction, String email, Language language, String event) {
        if (!email.isEmpty()) {
            Map<String, String> values = Map.of("event", language.say("account.letter." + event));
            outbox.queue(transaction.handle(), letters.write(LETTER, language, email, LETTER, values));
        }
    }
}
