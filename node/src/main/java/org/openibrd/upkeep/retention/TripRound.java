package org.openibrd.upkeep.retention;

import java.time.Instant;
import java.util.List;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.StoredTrips;
import org.openibrd.registry.Trip;
import org.openibrd.rescue.TripNotes;

/**
 * Erases old trips, a page at a time. It also takes a trip off the call sheets of release 1.0.0, which cannot tell that
 * the trip is old or a former owner's. Every site does this, since two erasures of one object do no harm.
 */
public final class TripRound {
    private static final int PAGE = 500;

    private final Ledger ledger;
    private String after = "";

    public TripRound(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Does the next page. True if there are more. */
    public boolean step(Instant now) {
        List<State> page = ledger.readablePage(StoredTrips.TYPE, after, PAGE);
        after = page.size() == PAGE ? page.getLast().key() : "";
        for (State state : page) {
            StoredTrips.read(state)
                    .ifPresent(trip -> StoredTrips.registration(state).ifPresent(key -> retire(key, state, trip, now)));
        }
        return !after.isEmpty();
    }

    private void retire(RegistrationKey key, State state, Trip trip, Instant now) {
        boolean expired = now.isAfter(trip.until().plus(Trip.KEPT));
        if (expired
                || ((trip.isOld(now) || !isHolders(key, state))
                        && ledger.get(TripNotes.ref(key, trip.id())).exists())) {
            ledger.update(transaction -> {
                TripNotes.erase(transaction, Author.SYSTEM, key, trip.id());
                if (expired && transaction.get(StoredTrips.ref(key, trip.id())).exists()) {
                    transaction.erase(StoredTrips.ref(key, trip.id()), Author.SYSTEM);
                }
            });
        }
    }

    /** A note belongs to the beacon, so any trip in one passes for the present holder's. */
    private boolean isHolders(RegistrationKey key, State trip) {
        return Registrations.dossier(
                                key.hexId(), ledger.startingWith(Registrations.TYPE, Registrations.prefix(key.hexId())))
                        .filter(dossier ->
                                dossier.isHeld() && dossier.holder().key().equals(key))
                        .isPresent()
                && !StoredTrips.own(ledger, key, List.of(trip)).isEmpty();
    }
}
