package org.openibrd.web.desk;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Audience;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Dossier;
import org.openibrd.search.Answer;
import org.openibrd.search.LookUps;
import org.openibrd.web.Links;

/** The look-up by hex ID, and the record that it leads to. */
public final class DeskPages {
    private final LookUps lookUps;
    private final InstantSource clock;

    public DeskPages(LookUps lookUps, InstantSource clock) {
        this.lookUps = lookUps;
        this.clock = clock;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/desk", Audience.STAFF, this::desk),
                Route.get("/beacons/{hex}", Audience.STAFF, request -> lookUp(request, request.path("hex"))));
    }

    private Reply desk(Request request) {
        String typed = request.query().get("q").strip();
        if (typed.isEmpty()) {
            return box("", "", Optional.empty());
        }
        Optional<HexId> plain = HexId.parse(typed);
        return plain.isPresent() ? Reply.redirect(Links.beacon(plain.get())) : lookUp(request, typed);
    }

    private Reply lookUp(Request request, String typed) {
        return switch (lookUps.ask(request.actor(), typed)) {
            case Answer.Found(Beacon beacon, Dossier dossier) ->
                Reply.page("desk/record.jte", Map.of("beacon", beacon, "dossier", dossier, "now", clock.instant()));
            case Answer.NotRegistered(Beacon beacon, HexId id) ->
                Reply.page("desk/unknown.jte", Map.of("beacon", beacon, "id", id))
                        .status(404);
            case Answer.Unreadable(String reason, Optional<HexId> suggestion) ->
                box(typed, reason, suggestion).status(400);
        };
    }

    private static Reply box(String typed, String error, Optional<HexId> suggestion) {
        return Reply.page("desk/desk.jte", Map.of("typed", typed, "error", error, "suggestion", suggestion));
    }
}
