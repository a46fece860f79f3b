package org.openibrd.api;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.Trips;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Trip;
import org.openibrd.rescue.LookUps;

/** The trips and loans of a beacon's holder. */
public final class TripApi {
    private static final String TRIPS = "/api/v1/beacons/{hex}/trips";

    private final LookUps lookUps;
    private final Trips trips;
    private final InstantSource clock;

    public TripApi(LookUps lookUps, Trips trips, InstantSource clock) {
        this.lookUps = lookUps;
        this.trips = trips;
        this.clock = clock;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(TRIPS, Permission.SEE_PERSONAL_DATA, this::list),
                Route.post(TRIPS, Permission.EDIT_RECORDS, this::add),
                Route.delete(TRIPS + "/{id}", Permission.EDIT_RECORDS, this::remove));
    }

    private Reply list(Request request) {
        Registration holder =
                lookUps.require(request.actor(), request.path("hex")).dossier().holder();
        return Reply.json(Map.of(
                "trips",
                trips.of(request.actor(), holder).stream()
                        .map(trip -> OwnerDetailsJson.trip(trip, holder, clock.instant()))
                        .toList()));
    }

    private Reply add(Request request) throws IOException {
        Trips.Added added = trips.add(
                request.actor(),
                lookUps.exactHolder(request.actor(), request.path("hex")).key(),
                SentValues.of(JsonBody.object(request), Trip.NAMES, List.of("id", "dial", "current", "storedAt")));
        Map<String, Object> json =
                OwnerDetailsJson.trip(added.trip(), added.saved().registration(), clock.instant());
        json.put("storedAt", added.saved().storedAt());
        return Reply.json(json).status(201);
    }

    private Reply remove(Request request) {
        trips.remove(
                request.actor(),
                lookUps.exactHolder(request.actor(), request.path("hex")).key(),
                request.path("id"));
        return Reply.empty(204);
    }
}
