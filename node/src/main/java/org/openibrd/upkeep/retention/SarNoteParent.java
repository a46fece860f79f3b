package org.openibrd.upkeep.retention;

import java.util.List;
import java.util.stream.Stream;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Parent;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.rescue.TripNotes;

/** A SAR note's key names only the beacon. Its parent is the registration in whose {@link OwnershipPeriod} it was written. */
public final class SarNoteParent implements Parent {
    @Override
    public String type() {
        return Registrations.TYPE;
    }

    @Override
    public String prefixOfChildren(String parentKey) {
        return RegistrationKey.prefixOf(parentKey);
    }

    @Override
    public String prefixOfSiblings(String childKey) {
        return RegistrationKey.prefixOf(childKey);
    }

    @Override
    public List<State> orphans(Transaction transaction, String beacon, List<State> notes) {
        // A malformed key may be so short that its prefix spans many beacons.
        if (HexId.parse(beacon).isEmpty()) {
            return List.of();
        }
        List<State> registrations = transaction.startingWith(type(), List.of(beacon));
        // One that is in quarantine has no known period, and any note may be about it.
        if (registrations.isEmpty() || registrations.stream().anyMatch(one -> !one.exists() && !one.erased())) {
            return List.of();
        }
        if (registrations.stream().allMatch(State::erased)) {
            return notes;
        }
        Stream<State> copiesOfTrips = notes.stream()
                .filter(note -> registrations.stream()
                        .anyMatch(one -> one.erased() && one.key().equals(TripNotes.registration(note))));
        Stream<State> ofTheirTime = registrations.stream()
                .filter(State::erased)
                .map(one -> transaction.get(new Ref(ErasureTraces.TYPE, one.key())))
                .flatMap(erasure -> ErasureTraces.period(erasure, registrations).stream())
                .flatMap(period -> period.notes(notes, registrations).stream());
        return Stream.concat(copiesOfTrips, ofTheirTime).distinct().toList();
    }
}
