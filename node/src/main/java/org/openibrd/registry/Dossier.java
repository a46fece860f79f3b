package org.openibrd.registry;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.beacon.HexId;

/** Everyone who has registered one hex ID: its holder, and any rival claims, which SAR sees beside it. */
public record Dossier(Registration holder, List<Registration> otherClaims) {
    /** The earlier holds the ID, but a claim never displaces an ordinary registration, whatever the clocks said. */
    private static final Comparator<Registration> PRECEDENCE = Comparator.comparing(Registration::state)
            .thenComparing(Registration::created)
            .thenComparing(Registration::key);

    /** Picks from these registrations the ones for this beacon. A 23-digit ID and its 15-digit cut are one beacon. */
    public static Optional<Dossier> of(HexId id, Collection<Registration> candidates) {
        List<Registration> open = candidates.stream()
                .filter(candidate -> candidate.state() != RegistrationState.CLOSED)
                .filter(candidate -> candidate.hexId().digits().startsWith(id.digits())
                        || candidate.hexId().equals(id.cut()))
                .sorted(PRECEDENCE)
                .toList();
        return open.isEmpty()
                ? Optional.empty()
                : Optional.of(new Dossier(open.getFirst(), open.subList(1, open.size())));
    }

    public List<Registration> all() {
        return Stream.concat(Stream.of(holder), otherClaims.stream()).toList();
    }
}
