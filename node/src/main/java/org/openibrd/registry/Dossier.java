package org.openibrd.registry;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.beacon.HexId;

/**
 * Everyone who has registered one hex ID: its holder, and any rival claims, which SAR sees beside it.
 *
 * @param holder the registration that is shown first. If only claims are left it is a claim, and {@link #holds} nothing
 */
public record Dossier(Registration holder, List<Registration> otherClaims) {
    /** The earlier holds the ID, but a claim never displaces an ordinary registration, whatever the clocks said. */
    public static final Comparator<Registration> PRECEDENCE = Comparator.comparing(Registration::state)
            .thenComparing(Registration::created)
            .thenComparing(Registration::key);

    /**
     * Picks from these registrations the ones for this beacon. A 23-digit ID and its 15-digit cut are one beacon. A claim
     * is made on the cut, so it is shown with the holder even if their later digits differ.
     */
    public static Optional<Dossier> of(HexId id, Collection<Registration> candidates) {
        if (candidates.size() == 1) {
            // Nearly every look-up, and nothing to choose between.
            return Optional.of(candidates.iterator().next())
                    .filter(only -> only.state() != RegistrationState.CLOSED && matches(only, id))
                    .map(only -> new Dossier(only, List.of()));
        }
        List<Registration> sameCut = candidates.stream()
                .filter(candidate -> candidate.state() != RegistrationState.CLOSED)
                .filter(candidate -> candidate.hexId().cut().equals(id.cut()))
                .sorted(PRECEDENCE)
                .toList();
        Optional<Registration> first =
                sameCut.stream().filter(candidate -> matches(candidate, id)).findFirst();
        return first.map(best -> {
            List<Registration> shown = sameCut.stream()
                    .filter(candidate -> isClaim(best) || isClaim(candidate) || matches(candidate, id))
                    .toList();
            return new Dossier(shown.getFirst(), shown.subList(1, shown.size()));
        });
    }

    public List<Registration> all() {
        return otherClaims.isEmpty()
                ? List.of(holder)
                : Stream.concat(Stream.of(holder), otherClaims.stream()).toList();
    }

    /** True if this one of them holds the ID. A claim does not, until someone settles it, even if it is alone. */
    public boolean holds(Registration registration) {
        return registration.state() == RegistrationState.OPEN
                && Collections.min(all(), PRECEDENCE).key().equals(registration.key());
    }

    /** False if there are only claims. */
    public boolean isHeld() {
        return !isClaim(holder) || otherClaims.stream().anyMatch(registration -> !isClaim(registration));
    }

    private static boolean matches(Registration registration, HexId id) {
        return registration.hexId().digits().startsWith(id.digits())
                || registration.hexId().equals(id.cut());
    }

    private static boolean isClaim(Registration registration) {
        return registration.state() == RegistrationState.CLAIM;
    }
}
