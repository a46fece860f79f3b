package org.openibrd.api;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.rescue.AlertSummary;
import org.openibrd.rescue.Answer;
import org.openibrd.rescue.LookUpResult;
import org.openibrd.rescue.LookUpService;
import org.openibrd.rescue.Paste;
import org.openibrd.rescue.PasteReader;
import org.openibrd.rescue.PastedAlert;
import org.openibrd.rescue.ShownAlert;
import org.openibrd.sit.MessageReport;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TextInput;

/** From a SIT message to the record, or the leads, of each beacon in it. */
public final class AlertApi {
    private final LookUpService lookUpService;
    private final PasteReader pastes;
    private final RecordJson records;

    public AlertApi(LookUpService lookUpService, PasteReader pastes, RecordJson records) {
        this.lookUpService = lookUpService;
        this.pastes = pastes;
        this.records = records;
    }

    public List<Route> routes() {
        return List.of(Route.post("/api/v1/alerts", Permission.LOOK_UP, this::read));
    }

    private Reply read(Request request) throws IOException {
        Paste paste = pastes.read(TextInput.read(request.body()));
        List<MessageReport> messages = paste.messages();
        if (messages.isEmpty()) {
            throw RefusedException.invalid(
                    "The body holds no SIT message. Send the message's text as it was received.");
        }
        Map<String, Object> json = new LinkedHashMap<>();
        messages.getFirst().message().sit().ifPresent(sit -> json.put("sit", sit));
        json.put(
                "beacons",
                paste.beacons().stream()
                        .map(pastedAlert -> beacon(request.actor(), pastedAlert))
                        .toList());
        json.put("unnamed", paste.unnamed().stream().map(AlertApi::unnamed).toList());
        json.put(
                "errors",
                messages.stream()
                        .flatMap(message -> message.errors().stream())
                        .map(error -> error.message())
                        .toList());
        return Reply.json(json);
    }

    private Map<String, Object> beacon(Actor actor, PastedAlert pastedAlert) {
        LookUpResult result = lookUpService.ask(actor, pastedAlert);
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("hexId", result.answer().beacon().hexId().map(HexId::digits).orElse(pastedAlert.beacon()));
        if (result.answer() instanceof Answer.Found found) {
            json.put("record", LookUpResultJson.record(records, actor, found, result.nearMatches()));
        } else {
            json.putAll(LookUpResultJson.leads(result));
        }
        json.putAll(AlertJson.of(pastedAlert.summary()));
        json.put("alerts", pastedAlert.alerts().stream().map(AlertJson::of).toList());
        json.put("alert", pastedAlert.facts());
        json.put("cautions", pastedAlert.cautions());
        json.put(
                "text", new ShownAlert(Optional.of(pastedAlert), result.answer().beacon()).text());
        return json;
    }

    private static Map<String, Object> unnamed(AlertSummary alert) {
        Map<String, Object> json = AlertJson.of(alert);
        json.put("text", new ShownAlert(Optional.of(PastedAlert.unnamed(alert)), Beacon.decode("")).text());
        return json;
    }
}
