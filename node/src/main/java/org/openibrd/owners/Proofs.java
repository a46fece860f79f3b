package org.openibrd.owners;

import java.time.Instant;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ledger;
import org.openibrd.owners.OwnerException.Reason;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Registry;

/** Proofs of registration. Anyone who holds one may check it, as often as they like, and learns nothing personal. */
public final class Proofs {
    public static final String PATH = "/verify";

    /**
     * How the registration stands now.
     *
     * @param current false once it has been closed, or if another holds the ID
     * @param status its special status, or ""
     */
    public record Verdict(HexId id, boolean current, String status, Instant issued, Instant touched, boolean stale) {}

    private final Ledger ledger;
    private final Registry registry;
    private final FederationSecret secret;

    public Proofs(Ledger ledger, Registry registry, FederationSecret secret) {
        this.ledger = ledger;
        this.registry = registry;
        this.secret = secret;
    }

    /** The path and query that verify it, to follow any site's address. */
    public String issue(Actor actor, Registration registration) {
        if (!Access.mayEdit(actor, registration) || !registry.holdsItsId(registration)) {
            throw new OwnerException(Reason.NOT_THE_HOLDER);
        }
        return PATH + "?t="
                + LinkToken.issue(
                                secret, PATH, registration.key(), ledger.clock().instant(), "")
                        .text();
    }

    public Verdict verify(String text) {
        return LinkToken.parse(text)
                .filter(token -> token.isGenuine(secret, PATH, ""))
                .flatMap(token -> Registrations.read(ledger.get(Registrations.ref(token.key())))
                        .map(found -> new Verdict(
                                found.hexId(),
                                registry.holdsItsId(found),
                                found.get(Field.STATUS),
                                token.issued(),
                                found.touched(),
                                found.isStale(ledger.clock().instant()))))
                .orElseThrow(() -> new OwnerException(Reason.BAD_PROOF));
    }
}
