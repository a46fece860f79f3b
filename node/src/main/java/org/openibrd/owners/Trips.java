package org.openibrd.owners;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Leftovers;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Saves;
import org.openibrd.registry.StoredTrips;
import org.openibrd.registry.Trip;
import org.openibrd.registry.TripRules;
import org.openibrd.rescue.TripNotes;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** Adding and removing the trips and loans of a registration. */
public final class Trips {
    /** Of those that are not old. More would bury the phone numbers on a 1.0.0 site's call sheet. */
    private static final int MOST = 10;

    public record Added(Trip trip, Saved saved) {}

    private final Ledger ledger;
    private final Policies policies;
    private final Saves saves;

    public Trips(Ledger ledger, Policies policies, Saves saves) {
        this.ledger = ledger;
        this.policies = policies;
        this.saves = saves;
    }

    public List<Trip> of(Actor actor, Registration registration) {
        return StoredTrips.of(ledger, actor, registration);
    }

    /** A form that is sent twice makes one trip. */
    public Added add(Actor actor, RegistrationKey key, Map<String, String> typed) {
        Trip trip = TripRules.check(
                Long.toString(ledger.newId(), 36), typed, ledger.clock().instant());
        Saved saved = saves.commit(transaction -> {
            Editable.require(ledger, transaction.get(key.ref()), policies, actor);
            List<Trip> stored = stored(ledger, transaction, key);
            if (twin(stored, trip).isEmpty()) {
                if (stored.stream()
                                .filter(other -> !other.isOld(transaction.now()))
                                .count()
                        >= MOST) {
                    throw RefusedException.invalid(Phrase.of("trip.too-many", MOST));
                }
                write(ledger, transaction, actor, key, trip);
            }
            return new Saves.Written(transaction.get(key.ref()));
        });
        return new Added(twin(of(actor, saved.registration()), trip).orElse(trip), saved);
    }

    /** Erases it at every site. */
    public Saved remove(Actor actor, RegistrationKey key, String id) {
        return saves.commit(transaction -> {
            Editable.require(ledger, transaction.get(key.ref()), policies, actor);
            if (stored(ledger, transaction, key).stream()
                    .noneMatch(trip -> trip.id().equals(id))) {
                throw new RefusedException(RefusedException.Kind.NOT_FOUND, Phrase.of("trip.not-found"));
            }
            TripNotes.erase(transaction, actor.author(), key, id);
            transaction.erase(StoredTrips.ref(key, id), actor.author());
            return new Saves.Written(transaction.get(key.ref()));
        });
    }

    /** Stores a trip of another federation. Its key follows from its content, so that it stays removed once it is. */
    public static void restore(
            Ledger ledger, Transaction transaction, Actor by, RegistrationKey key, Map<String, String> values) {
        String id = Tokens.sha256(key + "\n" + new TreeMap<>(values)).substring(0, 12);
        Trip trip = TripRules.check(id, values, transaction.now());
        Ref ref = StoredTrips.ref(key, id);
        if (twin(stored(ledger, transaction, key), trip).isEmpty()
                && !transaction.get(ref).erased()) {
            write(ledger, transaction, by, key, trip);
        }
    }

    private static void write(Ledger ledger, Transaction transaction, Actor by, RegistrationKey key, Trip trip) {
        State stored = transaction.set(
                StoredTrips.ref(key, trip.id()),
                by.author(),
                "add trip",
                Leftovers.marked(ledger, transaction.get(key.ref()), trip.values()));
        // A note belongs to the beacon, so a claimant's would pass for the holder's word.
        boolean holder = Registrations.dossier(key.hexId(), transaction)
                .filter(dossier -> dossier.holder().key().equals(key) && dossier.isHeld())
                .isPresent();
        if (holder && !trip.isOld(transaction.now())) {
            String site = stored.group(StoredTrips.TYPE)
                    .versions()
                    .getFirst()
                    .timestamp()
                    .site();
            TripNotes.write(transaction, by, site, key, trip);
        }
    }

    private static List<Trip> stored(Ledger ledger, Transaction transaction, RegistrationKey key) {
        return StoredTrips.own(
                ledger, key, transaction.startingWith(StoredTrips.TYPE, List.of(StoredTrips.prefix(key))));
    }

    private static Optional<Trip> twin(List<Trip> stored, Trip trip) {
        return stored.stream()
                .filter(other -> other.values().equals(trip.values()))
                .findFirst();
    }
}
