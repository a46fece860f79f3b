package org.openibrd.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Access;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.rescue.LookUps;
import org.openibrd.text.RefusedException;

/** Registering and changing one beacon. */
public final class BeaconWriteApi {
    private final Registry registry;
    private final InstantSource clock;

    public BeaconWriteApi(Registry registry, InstantSource clock) {
        this.registry = registry;
        this.clock = clock;
    }

    public List<Route> routes() {
        return List.of(
                Route.post("/api/v1/beacons", Permission.EDIT_RECORDS, this::register),
                Route.patch("/api/v1/beacons/{hex}", Permission.EDIT_RECORDS, request -> edit(request, SentFields::of)),
                Route.put(
                        "/api/v1/beacons/{hex}",
                        Permission.EDIT_RECORDS,
                        request -> edit(request, SentFields::replacingAll)));
    }

    private Reply register(Request request) throws IOException {
        SentFields sent = SentFields.of(JsonBody.object(request));
        if (!sent.problems().isEmpty()) {
            return sent.problemReply(registry.check(request.actor(), sent.values()));
        }
        Saved saved = registry.register(request.actor(), sent.values());
        return reply(request.actor(), saved, List.of())
                .status(201)
                .header("Location", "/api/v1/beacons/" + saved.registration().hexId());
    }

    private Reply edit(Request request, Function<JsonNode, SentFields> reader) throws IOException {
        Actor actor = request.actor();
        HexId id = LookUps.exactly(request.path("hex"));
        Dossier dossier = registry.find(actor, id)
                .orElseThrow(() ->
                        RefusedException.notFound(id + " is not registered. To register it, POST to /api/v1/beacons."));
        SentFields sent = reader.apply(JsonBody.object(request));
        if (!sent.problems().isEmpty()) {
            return sent.problemReply(Registry.checkEdit(actor, dossier.holder(), sent.values()));
        }
        Precondition precondition = EntityTags.precondition(request.header("If-Match"));
        return reply(
                actor,
                registry.edit(actor, dossier.holder().key(), sent.values(), precondition),
                dossier.otherClaims());
    }

    private Reply reply(Actor actor, Saved saved, List<Registration> otherClaims) {
        Registration registration = Access.view(actor, saved.registration());
        Map<RecordMember, Object> json =
                RecordJson.of(new Dossier(registration, otherClaims), registration.beacon(), clock.instant());
        json.put(RecordMember.STORED_AT, saved.storedAt());
        json.put(
                RecordMember.WARNINGS,
                saved.warnings().stream().map(ProblemJson.FieldProblemJson::of).toList());
        return Reply.json(json).header("ETag", EntityTags.of(registration));
    }
}
