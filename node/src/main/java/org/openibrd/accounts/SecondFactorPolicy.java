package org.openibrd.accounts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Role;
import org.openibrd.db.Cached;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.replication.Feature;
import org.openibrd.replication.Peers;

/** The roles that must have a second factor. It holds for the whole federation. */
public final class SecondFactorPolicy {
    public static final String TYPE = "role-policy";

    private static final String FIELD = "second-factor";
    private static final String REQUIRED = "required";

    private final Ledger ledger;
    private final Peers peers;
    private final Cached<List<Role>> roles;

    public SecondFactorPolicy(Ledger ledger, Peers peers) {
        this.ledger = ledger;
        this.peers = peers;
        roles = ledger.cached(
                () -> Arrays.stream(Role.values()).filter(this::requires).toList(), TYPE);
    }

    public boolean requires(Role role) {
        return ledger.get(ref(role)).value(FIELD).equals(REQUIRED);
    }

    public boolean requires(Actor actor) {
        return actor instanceof Actor.User user && requires(user.account().role());
    }

    public List<Role> roles() {
        return roles.get();
    }

    /** It applies from each user's next sign-in, so that it interrupts no rescue. */
    public void set(Actor by, Role role, boolean required) {
        by.require(Permission.MANAGE_ACCOUNTS);
        if (requires(role) != required) {
            ledger.update(transaction -> transaction.set(
                    ref(role),
                    by.author(),
                    required ? "require second factor" : "waive second factor",
                    Map.of(FIELD, required ? REQUIRED : "")));
        }
    }

    /** The members at which a password alone may still open an account, as it does at release 1.0.0. */
    public List<String> sitesThatDoNotAsk() {
        return peers.lacking(Feature.SECOND_FACTOR);
    }

    private static Ref ref(Role role) {
        return new Ref(TYPE, role.code());
    }
}
