package org.openibrd.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.Uses;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Use;
import org.openibrd.rescue.LookUps;

/** The further uses of a beacon's holder. */
public final class UseApi {
    private static final String USES = "/api/v1/beacons/{hex}/uses";
    private static final String FIELDS = "fields";
    private static final List<String> FIELD_NAMES =
            Use.FIELDS.stream().map(Field::id).toList();

    private final LookUps lookUps;
    private final Uses uses;

    public UseApi(LookUps lookUps, Uses uses) {
        this.lookUps = lookUps;
        this.uses = uses;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(USES, Permission.SEE_PERSONAL_DATA, this::list),
                Route.post(USES, Permission.EDIT_RECORDS, this::add),
                Route.delete(USES + "/{id}", Permission.EDIT_RECORDS, this::remove));
    }

    private Reply list(Request request) {
        Registration holder =
                lookUps.require(request.actor(), request.path("hex")).dossier().holder();
        return Reply.json(
                Map.of("uses", holder.uses().stream().map(OwnerDetailsJson::use).toList()));
    }

    private Reply add(Request request) throws IOException {
        Registration holder = lookUps.exactHolder(request.actor(), request.path("hex"));
        JsonNode body = JsonBody.object(request);
        if (body.hasNonNull(FIELDS) && !body.path(FIELDS).isObject()) {
            throw new HttpStatusException(422, "fields must be an object, with D.004's vehicle fields by their names.");
        }
        Map<String, String> typed = new HashMap<>(SentValues.of(body, Use.NAMES, List.of("id", FIELDS, "storedAt")));
        typed.putAll(SentValues.of(body.path(FIELDS), FIELD_NAMES, List.of()));
        Uses.Added added = uses.add(request.actor(), holder.key(), typed);
        Map<String, Object> json = OwnerDetailsJson.use(added.use());
        json.put("storedAt", added.saved().storedAt());
        return Reply.json(json).status(201);
    }

    private Reply remove(Request request) {
        uses.remove(
                request.actor(),
                lookUps.exactHolder(request.actor(), request.path("hex")).key(),
                request.path("id"));
        return Reply.empty(204);
    }
}
