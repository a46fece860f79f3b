package org.openibrd.owners;

import java.util.List;
import java.util.Map;
import org.openibrd.accounts.Accounts;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.State;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Saves;
import org.openibrd.text.RefusedException;

/** Assigns a beacon to a national data provider's list, and releases it (D.002 Table 7.1). The list is BlockId. */
public final class NationalLists {
    private final Accounts accounts;
    private final Saves saves;

    public NationalLists(Accounts accounts, Saves saves) {
        this.accounts = accounts;
        this.saves = saves;
    }

    /** The providers to whom the actor may assign it: a provider takes it only for itself. */
    public List<String> candidates(Actor actor, Registration registration) {
        return accounts.all().stream()
                .filter(account -> account.role().can(Permission.KEEP_NATIONAL_LIST)
                        && account.enabled()
                        && account.countries().contains(registration.country()))
                .map(Account::name)
                .filter(name -> Access.mayChangeList(actor, name))
                .toList();
    }

    /** With "" for the provider, releases it. Only an administrator takes a beacon from another's list. */
    public Saved assign(Actor actor, RegistrationKey key, String provider) {
        return saves.commit(transaction -> {
            State state = transaction.get(key.ref());
            Registration current = Registry.existing(state);
            if (!Access.mayManage(actor, current.country()) || !Access.mayEdit(actor, current)) {
                throw Access.forbidden(actor);
            }
            String held = current.get(Field.BLOCK_ID);
            if (!held.isEmpty() && !Access.mayChangeList(actor, held)) {
                throw RefusedException.forbidden(
                        "This beacon is on the list of " + held + ". Ask them, or an administrator, to release it.");
            }
            if (!provider.isEmpty() && !candidates(actor, current).contains(provider)) {
                throw RefusedException.invalid(
                        "You cannot assign the beacon to that account. Choose one of the providers offered.");
            }
            // This says nothing of whether the contacts are still right, so it does not count as an edit.
            return new Saves.Written(
                    held.equals(provider)
                            ? state
                            : new RegistrationWriter(transaction, actor)
                                    .note(
                                            state,
                                            Map.of(Field.BLOCK_ID, provider),
                                            provider.isEmpty() ? "release" : "assign"));
        });
    }
}
