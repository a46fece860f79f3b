package org.openibrd.owners;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Field;
import org.openibrd.registry.Saved;
import org.openibrd.text.Language;
import org.openibrd.text.Tokens;

/**
 * Registers a beacon that opens only through its owner's account. It gets credentials that nobody knows, and not none:
 * every release takes a registration without a password for a provider's, and tells its owner of no change.
 */
public final class AccountRegistrations {
    private AccountRegistrations() {}

    /** The saving may be a plain registration, a purchase or a claim. It links the account in its own transaction. */
    public static Saved register(
            SignIns signIns,
            Actor by,
            Map<Field, String> typed,
            Language language,
            BiFunction<Map<Field, String>, BiConsumer<Transaction, State>, Saved> saving) {
        Map<Field, String> complete = new EnumMap<>(typed);
        complete.put(Field.PASSWORD, Tokens.random());
        // Whoever tries to recover the password is shown this in place of a question.
        complete.put(Field.CHALLENGE_QUESTION, language.say("account.noQuestion"));
        complete.put(Field.CHALLENGE_RESPONSE, Tokens.random());
        return saving.apply(
                complete, (transaction, made) -> signIns.ofAccounts().addWithoutPassword(transaction, by, made));
    }
}
