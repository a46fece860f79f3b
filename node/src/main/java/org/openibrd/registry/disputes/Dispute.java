package org.openibrd.registry.disputes;

import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.State;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Tokens;

/**
 * What is unsettled about one beacon.
 *
 * @param beacon its hex ID, cut to 15 digits
 * @param rivals the registrations that contend for the ID, the holder first; or a claim that is left alone; or none
 * @param conflicted the registrations that have conflicting values
 */
public record Dispute(HexId beacon, List<Registration> rivals, List<Registration> conflicted) {
    /** From every stored registration of the beacon. */
    static Dispute of(HexId id, Collection<State> states) {
        List<Registration> open =
                Registrations.dossier(id.cut(), states).map(Dossier::all).orElse(List.of());
        return new Dispute(
                id.cut(),
                open.size() > 1 || open.stream().anyMatch(Dispute::isClaim) ? open : List.of(),
                open.stream().filter(one -> !one.conflicts().isEmpty()).toList());
    }

    /** The rivals that do not hold the ID: all of them, if there are only claims. */
    public List<Registration> challengers() {
        return rivals.isEmpty() || isClaim(rivals.getFirst()) ? rivals : rivals.subList(1, rivals.size());
    }

    /** What the pages call one of the rivals. */
    public String label(Registration rival) {
        if (isClaim(rival)) {
            return "Claim";
        }
        return challengers().contains(rival) ? "Duplicate" : "Holder";
    }

    private static boolean isClaim(Registration registration) {
        return registration.state() == RegistrationState.CLAIM;
    }

    public boolean isSettled() {
        return rivals.isEmpty() && conflicted.isEmpty();
    }

    /** Differs once a rival has come, gone or been changed. A page sends it back, to say what it showed. */
    public String rivalsVersion() {
        return Tokens.sha256(
                rivals.stream().map(one -> one.key() + " " + one.version()).collect(Collectors.joining("\n")));
    }

    int country() {
        return Beacon.decode(beacon.digits()).country().orElse(0);
    }

    int conflictCount() {
        return conflicted.stream()
                .mapToInt(one -> (int) one.conflicts().stream()
                        .map(Registration.Conflict::group)
                        .distinct()
                        .count())
                .sum();
    }

    /** When the first of its causes arose, so that a new claim does not send it to the end of the list. */
    Instant since() {
        return Stream.concat(
                        challengers().stream().map(Registration::created),
                        conflicted.stream()
                                .flatMap(one -> one.conflicts().stream())
                                .map(conflict -> Instant.ofEpochMilli(
                                        conflict.timestamp().time())))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }
}
