package org.openibrd.registry;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.PrefixReader;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;

/** Reads trips out of the ledger. Each is an object of its own, so that it can be erased while its registration stays. */
public final class StoredTrips {
    public static final String TYPE = "trip";

    private StoredTrips() {}

    public static String prefix(RegistrationKey registration) {
        return registration + "/";
    }

    public static Ref ref(RegistrationKey registration, String id) {
        return new Ref(TYPE, prefix(registration) + id);
    }

    /** The registration that a trip's object belongs to. */
    public static Optional<RegistrationKey> registration(State trip) {
        return RegistrationKey.parse(
                trip.key().substring(0, Math.max(0, trip.key().lastIndexOf('/'))));
    }

    /** The earliest first, and none for someone who may not see them. */
    public static List<Trip> of(Ledger ledger, Actor actor, Registration registration) {
        return maySee(actor, registration)
                ? own(ledger, registration.key(), ledger.startingWith(TYPE, prefix(registration.key())))
                : List.of();
    }

    /** The same for a page of registrations, in one query. One without trips may be left out. */
    public static Map<RegistrationKey, List<Trip>> ofEach(
            Ledger ledger, Actor actor, List<Registration> registrations) {
        Set<String> prefixes = registrations.stream()
                .filter(registration -> maySee(actor, registration))
                .map(registration -> prefix(registration.key()))
                .collect(Collectors.toSet());
        Map<RegistrationKey, List<Trip>> trips = new HashMap<>();
        ledger.startingWith(TYPE, prefixes).stream()
                .collect(Collectors.groupingBy(StoredTrips::registration))
                .forEach((owner, states) -> owner.ifPresent(key -> trips.put(key, own(ledger, key, states))));
        return trips;
    }

    /** The same for a beacon's registrations, out of objects that include them and their trips. */
    static Map<RegistrationKey, List<Trip>> among(
            Ledger ledger, Actor actor, Dossier dossier, List<PrefixReader.Found> objects) {
        if (objects.size() == 1) {
            // It is the registration.
            return Map.of();
        }
        Map<RegistrationKey, List<Trip>> trips = new HashMap<>();
        for (Registration registration : dossier.all()) {
            RegistrationKey key = registration.key();
            List<State> stored = objects.stream()
                    .map(PrefixReader.Found::state)
                    .filter(object ->
                            object.ref().type().equals(TYPE) && object.key().startsWith(prefix(key)))
                    .toList();
            if (!stored.isEmpty() && maySee(actor, registration)) {
                PrefixReader.Found parent = objects.stream()
                        .filter(object -> object.state().ref().equals(key.ref()))
                        .findFirst()
                        .orElseThrow();
                trips.put(key, read(Leftovers.ownTrips(ledger, parent, stored)));
            }
        }
        return trips;
    }

    private static boolean maySee(Actor actor, Registration registration) {
        return actor.can(Permission.SEE_PERSONAL_DATA) && Access.mayRead(actor, registration);
    }

    /** Of a registration's objects, the trips of its present owner. The caller decides who may see them. */
    public static List<Trip> own(Ledger ledger, RegistrationKey key, List<State> states) {
        return states.isEmpty() ? List.of() : read(Leftovers.ownTrips(ledger, ledger.get(key.ref()), states));
    }

    /** The earliest first. The caller decides who may see them. */
    public static List<Trip> read(Collection<State> states) {
        return states.stream()
                .flatMap(state -> read(state).stream())
                .sorted(Comparator.comparing(Trip::from).thenComparing(Trip::id))
                .toList();
    }

    /** Empty if it is erased. Another implementation's malformed trip must not keep a rescuer from the call sheet. */
    public static Optional<Trip> read(State state) {
        if (!state.exists()) {
            return Optional.empty();
        }
        try {
            String zone = state.value(TYPE, Trip.ZONE);
            return Optional.of(new Trip(
                    state.key().substring(state.key().lastIndexOf('/') + 1),
                    Instant.parse(state.value(TYPE, Trip.FROM)),
                    Instant.parse(state.value(TYPE, Trip.UNTIL)),
                    // Another site's Java may know a zone that this one does not.
                    ZoneId.of(ZoneId.getAvailableZoneIds().contains(zone) ? zone : "UTC"),
                    state.value(TYPE, Trip.ROUTE),
                    state.value(TYPE, Trip.PEOPLE),
                    state.value(TYPE, Trip.BORROWER),
                    state.value(TYPE, Trip.BORROWER_PHONE)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
