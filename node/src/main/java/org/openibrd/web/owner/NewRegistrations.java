package org.openibrd.web.owner;

import java.util.Map;
import java.util.function.BiConsumer;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.owners.AccountRegistrations;
import org.openibrd.owners.Transfers;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.web.Links;

/** Stores what the form for a new registration gave, in the name of staff, an owner, a buyer or a claimant. */
record NewRegistrations(Registry registry, Transfers transfers, SignIns signIns) {
    /** An account's beacon needs no password of its own, though a form that was begun before the sign-in may bring one. */
    static CredentialInputs credentialInputs(Request request) {
        if (Target.isStaff(request)) {
            return CredentialInputs.OPTIONAL;
        }
        return request.actor().ownerAccount().isPresent()
                        && request.form().get(Field.PASSWORD.id()).isEmpty()
                ? CredentialInputs.NONE
                : CredentialInputs.REQUIRED;
    }

    Reply save(Request request, Map<Field, String> typed, CredentialInputs credentials) {
        if (Target.isStaff(request)) {
            Saved saved = registry.register(request.actor(), typed);
            return Reply.redirect(Links.beacon(saved.registration().hexId()))
                    .flash(OwnerReplies.saved(request, "owner.done.registered", saved));
        }
        Saved saved = credentials == CredentialInputs.NONE
                ? AccountRegistrations.register(
                        signIns,
                        request.actor(),
                        typed,
                        request.language(),
                        (complete, link) -> saveOwn(request, complete, link))
                : saveOwn(request, typed, (transaction, made) -> {});
        boolean claim = saved.registration().state() == RegistrationState.CLAIM;
        return Target.signedIn(request, signIns, saved, claim ? "owner.done.claimed" : "owner.done.registered");
    }

    private Saved saveOwn(Request request, Map<Field, String> typed, BiConsumer<Transaction, State> alongside) {
        // Someone signed in to one beacon is a stranger to the next.
        Actor.Visitor visitor = new Actor.Visitor(request.actor().address());
        if (request.form().has(HexIdStep.CODE)) {
            return transfers.buy(visitor, typed, request.form().get(HexIdStep.CODE), alongside);
        }
        return request.form().has(HexIdStep.CLAIM)
                ? transfers.claim(visitor, typed, alongside)
                : registry.register(visitor, typed, alongside);
    }
}
