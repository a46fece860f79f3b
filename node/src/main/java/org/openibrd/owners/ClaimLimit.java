package org.openibrd.owners;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.config.Network;
import org.openibrd.ledger.Ledger;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;

/**
 * Many claims would bury the holder on a rescuer's page, and a plain limit would let one visitor shut the true buyer out.
 * So a further claim takes the place of one from the network address that has made the most.
 */
public final class ClaimLimit {
    private static final int USUAL = 5;

    /** Reached only by claims that each come from another address. */
    private static final int MOST = 20;

    private final Ledger ledger;

    public ClaimLimit(Ledger ledger) {
        this.ledger = ledger;
    }

    /** The claim that must give way to a new one from this address, if any. An address's only claim yields to no other. */
    Optional<Registration> displaced(Dossier dossier, String address) {
        List<Registration> claims = dossier.all().stream()
                .filter(registration -> registration.state() == RegistrationState.CLAIM)
                .toList();
        if (claims.size() < USUAL) {
            return Optional.empty();
        }
        Map<String, List<Registration>> bySender =
                claims.stream().collect(Collectors.groupingBy(this::sender, LinkedHashMap::new, Collectors.toList()));
        Optional<Registration> displaced = bySender.values().stream()
                .max(Comparator.comparingInt(List::size))
                .filter(most -> most.size() > 1)
                .or(() -> Optional.ofNullable(bySender.get(Network.subscriber(address))))
                .map(List::getFirst);
        if (displaced.isEmpty() && claims.size() >= MOST) {
            throw new OwnerException(OwnerException.Reason.TOO_MANY_CLAIMS);
        }
        return displaced;
    }

    /** A claim that came with a migrated register has no address of its own, and counts by itself. */
    private String sender(Registration claim) {
        return ledger.history(claim.key().ref()).stream()
                .filter(change -> change.action().equals("claim"))
                .findFirst()
                .map(change -> Network.subscriber(change.author().address()))
                .orElse(claim.key().toString());
    }
}
