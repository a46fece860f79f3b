package org.openibrd.notices;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openibrd.accounts.Accounts;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.text.RefusedException;

/** Which users want which kinds of notice by mail. They replicate, so a notice reaches them from any site. */
public final class Subscriptions {
    public static final String TYPE = "subscription";

    private final Ledger ledger;
    private final Accounts accounts;

    public Subscriptions(Ledger ledger, Accounts accounts) {
        this.ledger = ledger;
        this.accounts = accounts;
    }

    public boolean has(Actor actor, String kind) {
        return !ledger.get(ref(actor)).value(kind).isEmpty();
    }

    /** Sets, for each of these kinds, whether the user wants it. Kinds in use only at other sites stay as they are. */
    public void set(Actor actor, Map<String, Boolean> wanted) {
        if (!(actor instanceof Actor.User user) || (user.account().email().isEmpty() && wanted.containsValue(true))) {
            throw RefusedException.invalid(
                    "Notices are mailed to your account's e-mail address. Ask an administrator to give it one.");
        }
        Map<String, String> fields = new HashMap<>();
        wanted.forEach((kind, yes) -> fields.put(kind, yes ? "yes" : ""));
        if (!fields.isEmpty()) {
            ledger.update(transaction -> transaction.set(ref(actor), actor.author(), "subscribe", fields));
        }
    }

    List<String> addresses(String kind) {
        return ledger.all(TYPE).stream()
                .filter(state -> !state.value(kind).isEmpty())
                .flatMap(state -> accounts.named(state.key()).stream())
                .filter(account -> account.enabled() && !account.email().isEmpty())
                .map(Account::email)
                .toList();
    }

    private static Ref ref(Actor actor) {
        return new Ref(TYPE, actor.name().toLowerCase(Locale.ROOT));
    }
}
