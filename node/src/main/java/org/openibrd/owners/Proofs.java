package org.openibrd.owners;

import java.time.Instant;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.owners.OwnerException.Reason;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Registry;
import org.openibrd.sites.ProofKeys;

/** Proofs of registration. Anyone who holds one may check it, as often as they like, and learns nothing personal. */
public final class Proofs {
    public static final String PATH = "/verify";

    /**
     * How the registration stands now.
     *
     * @param current false once it has been closed, or if another holds the ID
     * @param status its special status, or ""
     * @param issued empty if the proof's secret has been replaced since
     */
    public record Verdict(
            HexId id, boolean current, String status, Optional<Instant> issued, Instant touched, boolean stale) {}

    private final Ledger ledger;
    private final Registry registry;
    private final FederationSecret secret;
    private final ProofKeys keys;

    public Proofs(Ledger ledger, Registry registry, FederationSecret secret, ProofKeys keys) {
        this.ledger = ledger;
        this.registry = registry;
        this.secret = secret;
        this.keys = keys;
    }

    /** The path and query that verify it, to follow any site's address. */
    public String issue(Actor actor, Registration registration) {
        if (!Access.mayEdit(actor, registration) || !registry.holdsItsId(registration)) {
            throw new OwnerException(Reason.NOT_THE_HOLDER);
        }
        Instant now = ledger.clock().instant();
        keys.noteProof(now);
        return PATH + "?t="
                + LinkToken.issue(secret, PATH, registration.key(), now, "").text();
    }

    public Verdict verify(String text) {
        return LinkToken.parse(text).flatMap(this::verdict).orElseThrow(() -> new OwnerException(Reason.BAD_PROOF));
    }

    private Optional<Verdict> verdict(LinkToken token) {
        State state = ledger.get(token.key().ref());
        boolean dated = token.isGenuine(secret, PATH, "");
        return Registrations.read(state)
                .filter(found -> dated || isFromBeforeRotation(token, state))
                .map(found -> new Verdict(
                        found.hexId(),
                        registry.holdsItsId(found),
                        found.get(Field.STATUS),
                        dated ? Optional.of(token.issued()) : Optional.empty(),
                        found.touched(),
                        found.isStale(ledger.clock().instant())));
    }

    /**
     * A former member can sign with a replaced secret, and put any date on it. So such a proof vouches for nothing: it
     * only points at a registration that existed then, and every word of the verdict comes from the registry.
     */
    private boolean isFromBeforeRotation(LinkToken token, State registration) {
        return keys.retired().stream()
                .anyMatch(retired -> token.isGenuine(retired.key(), PATH, "")
                        && !token.issued().isAfter(retired.until())
                        && registration.created() <= retired.until().toEpochMilli());
    }
}
