package org.openibrd.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Access;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Finding;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Statement.Source;
import org.openibrd.registry.Statement.Terms;
import org.openibrd.rescue.LookUps;
import org.openibrd.text.RefusedException;

/** Registering and changing one beacon. */
public final class BeaconWriteApi {
    private final Registry registry;
    private final RecordJson records;

    public BeaconWriteApi(Registry registry, RecordJson records) {
        this.registry = registry;
        this.records = records;
    }

    public List<Route> routes() {
        return List.of(
                Route.post("/api/v1/beacons", Permission.EDIT_RECORDS, this::register),
                Route.patch(
                        "/api/v1/beacons/{hex}",
                        Permission.EDIT_RECORDS,
                        request -> edit(request, Source.EDIT, SentFields::of)),
                Route.put(
                        "/api/v1/beacons/{hex}",
                        Permission.EDIT_RECORDS,
                        request -> edit(request, Source.RECORD, SentFields::replacingAll)));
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

    private Reply edit(Request request, Source source, Function<JsonNode, SentFields> reader) throws IOException {
        Actor actor = request.actor();
        HexId id = LookUps.exactly(request.path("hex"));
        Dossier dossier = registry.find(actor, id)
                .orElseThrow(() ->
                        RefusedException.notFound(id + " is not registered. To register it, POST to /api/v1/beacons."));
        if (!dossier.isHeld()) {
            throw RefusedException.notFound(id + " has only an unchecked claim, and no holder. "
                    + "To register it, POST to /api/v1/beacons. Or settle the claim in the list of disputes.");
        }
        SentFields sent = reader.apply(JsonBody.object(request));
        if (!sent.problems().isEmpty()) {
            return sent.problemReply(Registry.checkEdit(actor, dossier.holder(), sent.values()));
        }
        Precondition precondition = EntityTags.precondition(request.header("If-Match"));
        Terms terms = new Terms(
                source,
                UploadApi.flag(request.query(), "overwrite"),
                OwnerMatch.answered(request.query().get("owner")));
        Saved saved = registry.edit(actor, dossier.holder().key(), sent.values(), precondition, terms);
        // A change of owner may have closed a rival, or made it a claim.
        return reply(
                actor,
                saved,
                registry.find(actor, id).orElse(dossier).all().stream()
                        .filter(other ->
                                !other.key().equals(saved.registration().key()))
                        .toList());
    }

    private Reply reply(Actor actor, Saved saved, List<Registration> otherClaims) {
        Registration registration = Access.view(actor, saved.registration());
        Map<RecordMember, Object> json =
                records.of(actor, new Dossier(registration, otherClaims), registration.beacon());
        json.put(RecordMember.STORED_AT, saved.storedAt());
        json.put(
                RecordMember.WARNINGS,
                Stream.concat(
                                saved.findings().stream().map(BeaconWriteApi::warning),
                                saved.warnings().stream().map(ProblemJson.FieldProblemJson::of))
                        .toList());
        return Reply.json(json).header("ETag", EntityTags.of(registration));
    }

    private static ProblemJson.FieldProblemJson warning(Finding finding) {
        return new ProblemJson.FieldProblemJson(
                finding.field().id(),
                finding.reason().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                "warning",
                finding.reason().text());
    }
}
