package org.openibrd.api;

import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Audience;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Policies;
import org.openibrd.search.Answer;
import org.openibrd.search.LookUps;

/** A beacon's record, by its ID or by a whole message. */
public final class BeaconLookUpApi {
    private final LookUps lookUps;
    private final Policies policies;
    private final InstantSource clock;

    public BeaconLookUpApi(LookUps lookUps, Policies policies, InstantSource clock) {
        this.policies = policies;
        this.lookUps = lookUps;
        this.clock = clock;
    }

    public List<Route> routes() {
        return List.of(Route.get("/api/v1/beacons/{hex}", Audience.STAFF, this::lookUp));
    }

    private Reply lookUp(Request request) {
        String text = request.path("hex");
        return switch (lookUps.ask(request.actor(), text)) {
            case Answer.Found(Beacon beacon, Dossier dossier) ->
                Reply.json(RecordJson.of(dossier, beacon, clock.instant()))
                        .header("ETag", EntityTags.of(dossier.holder()));
            case Answer.NotRegistered(Beacon beacon, HexId id) ->
                ProblemJson.of(
                        404,
                        id + " is not registered here. Check each digit, then ask its country's own registry.",
                        Map.of("hexId", id.digits(), "decoded", beacon.summary(), "registry", whomToAsk(beacon)));
            case Answer.Unreadable(String reason, Optional<HexId> suggestion) ->
                ProblemJson.of(
                        400,
                        reason
                                + suggestion
                                        .map(id -> " Did you mean " + id + "?")
                                        .orElse(""),
                        Map.of("decoded", Beacon.decode(text).summary()));
        };
    }

    /** The beacon's country, and its point of contact if an administrator has entered one (D.001 6.9). */
    private Map<String, Object> whomToAsk(Beacon beacon) {
        Map<String, Object> registry = new LinkedHashMap<>();
        beacon.country().ifPresent(code -> {
            registry.put("country", code);
            Countries.byMid(code).ifPresent(country -> registry.put("countryName", country.name()));
            policies.contact(policies.of(beacon).contact()).ifPresent(contact -> registry.put("contact", contact));
        });
        return registry;
    }
}
