package org.openibrd.api;

import java.io.IOException;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openibrd.accounts.Actor;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Audience;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.search.Answer;
import org.openibrd.search.Enquiries;
import org.openibrd.search.Finding;
import org.openibrd.search.Sighting;
import org.openibrd.search.Sightings;
import org.openibrd.sit.SitMessage;
import org.openibrd.text.Refusal;
import org.openibrd.text.TextInput;

/** From a SIT message to the record, or the leads, of each beacon in it. */
public final class AlertApi {
    private final Enquiries enquiries;
    private final InstantSource clock;

    public AlertApi(Enquiries enquiries, InstantSource clock) {
        this.enquiries = enquiries;
        this.clock = clock;
    }

    public List<Route> routes() {
        return List.of(Route.post("/api/v1/alerts", Audience.STAFF, this::read));
    }

    private Reply read(Request request) throws IOException {
        String text = TextInput.read(request.body());
        List<SitMessage> messages = Sightings.messagesIn(text);
        if (messages.isEmpty()) {
            throw Refusal.invalid("The body holds no SIT message. Send the message's text as it was received.");
        }
        Map<String, Object> json = new LinkedHashMap<>();
        messages.getFirst().sit().ifPresent(sit -> json.put("sit", sit));
        json.put(
                "beacons",
                Sightings.in(text, messages).stream()
                        .map(sighting -> beacon(request.actor(), sighting))
                        .toList());
        json.put(
                "errors",
                messages.stream()
                        .flatMap(message -> message.errors().stream())
                        .map(error -> error.message())
                        .toList());
        return Reply.json(json);
    }

    private Map<String, Object> beacon(Actor actor, Sighting sighting) {
        Finding finding = enquiries.ask(actor, sighting);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("hexId", finding.answer().beacon().hexId().map(HexId::digits).orElse(sighting.beacon()));
        if (finding.answer() instanceof Answer.Found found) {
            json.put("record", FindingJson.record(found, finding.nearMatches(), clock.instant()));
        } else {
            json.putAll(FindingJson.leads(finding));
        }
        json.put("alert", sighting.facts());
        json.put("cautions", sighting.cautions());
        return json;
    }
}
