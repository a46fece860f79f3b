package org.openibrd.web;

import java.util.Optional;
import java.util.Set;
import org.openibrd.auth.Actor;
import org.openibrd.http.Params;
import org.openibrd.http.Request;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationKey;

/**
 * A form that was posted after its session had ended. It rides through the sign-in in a hidden field, so that nothing
 * typed is lost and the site keeps none of it, and is offered again to the same person only.
 */
public record HeldForm(Params fields) {
    static final HeldForm NONE = new HeldForm(Params.parse(""));

    /** The field in which every form says whose it is. */
    private static final String AUTHOR = "signedInAs";

    private static final Set<String> SECRETS =
            Set.of(Field.PASSWORD.id(), "repeat", "present", Field.CHALLENGE_RESPONSE.id());

    /** No page carries a secret. A save that had one goes back to its review, which asks for it again. */
    static HeldForm of(Params posted) {
        if (posted.get(AUTHOR).isEmpty()) {
            return NONE;
        }
        boolean hadSecret = SECRETS.stream().anyMatch(name -> !posted.get(name).isEmpty());
        Params kept = new Params(posted.entries().stream()
                .filter(entry -> !entry.getKey().equals("csrf") && !SECRETS.contains(entry.getKey()))
                .toList());
        return new HeldForm(hadSecret ? kept.with("step", "review") : kept);
    }

    /** The one that a sign-in or a disclaimer has carried. */
    static HeldForm carriedBy(Request request) {
        return new HeldForm(Params.parse(request.form().get("held")));
    }

    /** An owner is named by their registration, since a holder and a claimant share a hex ID. */
    static String author(Actor actor) {
        return switch (actor) {
            case Actor.Owner owner -> owner.registrationKey();
            case Actor.User user -> user.name();
            case Actor.AccountHolder holder -> holder.account();
            default -> "";
        };
    }

    public boolean isEmpty() {
        return fields.entries().isEmpty();
    }

    /** The registration that was open when the form was filled in. */
    Optional<RegistrationKey> registration() {
        return RegistrationKey.parse(fields.get(AUTHOR));
    }

    boolean belongsTo(Actor actor) {
        return !isEmpty() && fields.get(AUTHOR).equals(author(actor));
    }
}
