package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JtetripsGenerated;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.Trips;
import org.openibrd.registry.InputException;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Trip;
import org.openibrd.registry.TripRules;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** One page that lists a registration's trips and loans, adds one and removes one. */
public final class TripPages {
    private final Registry registry;
    private final Policies policies;
    private final Trips trips;
    private final InstantSource clock;

    public TripPages(Registry registry, Policies policies, Trips trips, InstantSource clock) {
        this.registry = registry;
        this.policies = policies;
        this.trips = trips;
        this.clock = clock;
    }

    public List<Route> routes() {
        return Target.routes("trips", this::show, this::post);
    }

    private Reply show(Request request) {
        Registration own = Target.of(request, registry);
        policies.requireMayChange(request.actor(), own);
        String zone = trips.of(request.actor(), own).reversed().stream()
                .findFirst()
                .map(last -> last.zone().getId())
                .orElseGet(() -> TimeZones.usual(own.country()));
        return page(request, own, InputForm.of(Map.of(Trip.ZONE, zone)));
    }

    private Reply post(Request request) {
        Registration own = Target.of(request, registry);
        if (StepNavigation.changesLanguage(request.form())) {
            return page(request, own, InputForm.of(request.form().asMap()));
        }
        if (request.form().has("remove")) {
            return done(
                    request,
                    trips.remove(request.actor(), own.key(), request.form().get("remove")),
                    "trip.removed");
        }
        try {
            Map<String, String> typed = request.form().asMap();
            Instant now = clock.instant();
            // A program may record a past trip. From a person, it is a slip that would leave rescuers without the trip.
            if (TripRules.check("", typed, now).hasEnded(now)) {
                throw new InputException(Map.of(Trip.UNTIL, Phrase.of("trip.in-the-past")));
            }
            return done(request, trips.add(request.actor(), own.key(), typed).saved(), "trip.added");
        } catch (RefusedException e) {
            return InputForm.explained(request, e, page(request, own, InputForm.refused(request, e)));
        }
    }

    private Reply page(Request request, Registration own, InputForm form) {
        return Templates.page(JtetripsGenerated::render, own, trips.of(request.actor(), own), form, clock.instant());
    }

    private static Reply done(Request request, Saved saved, String title) {
        return Reply.redirect(request.path()).flash(OwnerReplies.saved(request, title, saved));
    }
}
