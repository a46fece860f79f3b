package org.openibrd.owners;

import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.config.Network;
import org.openibrd.ledger.Transaction;
import org.openibrd.mail.Letters;
import org.openibrd.mail.Outbox;
import org.openibrd.owners.AttemptLimits.Secret;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.Registration;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException.Kind;

/** Letters about accounts and erasures. None holds a word that the sender chose, so none is of use for writing to strangers. */
public final class AccountMail {
    private final Outbox outbox;
    private final Letters letters;
    private final AttemptLimits tries;
    private final FederationSecret secret;

    public AccountMail(Outbox outbox, Letters letters, AttemptLimits tries, FederationSecret secret) {
        this.outbox = outbox;
        this.letters = letters;
        this.tries = tries;
        this.secret = secret;
    }

    /** To an address that anyone may have typed, and so limited both by sender and by recipient. */
    void sendLink(Actor by, String email, Language language, String letter, String link) {
        try {
            tries.spend(Secret.ACCOUNT_LETTER_FROM, Network.subscriber(by.address()), by);
            tries.spend(Secret.ACCOUNT_LETTER_TO, secret.sign("account letter", EmailAddresses.comparable(email)), by);
        } catch (OwnerException tooMany) {
            throw new AccountException(Kind.FORBIDDEN, "letters");
        }
        outbox.queue(letters.write(letter, language, email, letter, Map.of("link", link)));
    }

    /** Its tag lacks the registration's key, since an erasure deletes the waiting mail that has it. */
    void erased(Transaction transaction, Registration own) {
        if (own.has(Field.EMAIL)) {
            outbox.queue(
                    transaction.handle(),
                    letters.write(
                            "erased",
                            OwnerMail.language(own),
                            own.get(Field.EMAIL),
                            "erased",
                            Map.of("hexId", own.hexId().digits())));
        }
    }
}
