package org.openibrd.api;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Registration;
import org.openibrd.rescue.LookUps;
import org.openibrd.rescue.SarNote;
import org.openibrd.rescue.SarNotes;
import org.openibrd.text.RefusedException;

/** The SAR notes beside a record. */
public final class SarNoteApi {
    private static final String NOTES = "/api/v1/beacons/{hex}/notes";

    private final LookUps lookUps;
    private final SarNotes notes;

    public SarNoteApi(LookUps lookUps, SarNotes notes) {
        this.lookUps = lookUps;
        this.notes = notes;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(NOTES, Permission.READ_SAR_NOTES, this::list),
                Route.post(NOTES, Permission.WRITE_SAR_NOTES, this::add),
                Route.delete(NOTES + "/{id}", Permission.WRITE_SAR_NOTES, this::withdraw));
    }

    private Reply list(Request request) {
        return Reply.json(Map.of(
                "notes",
                notes.of(request.actor(), holder(request)).stream()
                        .map(NoteJson::of)
                        .toList()));
    }

    private Reply add(Request request) throws IOException {
        Registration holder = lookUps.exactHolder(request.actor(), request.path("hex"));
        var body = JsonBody.object(request);
        if (!body.path("kind").isTextual() || !body.path("text").isTextual()) {
            throw RefusedException.invalid("A note is an object with two strings: kind and text.");
        }
        SarNote note = notes.add(
                request.actor(),
                holder,
                body.path("kind").asText(),
                body.path("text").asText());
        return Reply.json(NoteJson.of(note)).status(201);
    }

    private Reply withdraw(Request request) {
        notes.withdraw(request.actor(), holder(request), request.path("id"));
        return Reply.empty(204);
    }

    private Registration holder(Request request) {
        return lookUps.require(request.actor(), request.path("hex")).dossier().holder();
    }

    record NoteJson(String id, String kind, String text, String who, String site, String at) {
        static NoteJson of(SarNote note) {
            return new NoteJson(
                    note.id(),
                    note.kind().code(),
                    note.text(),
                    note.who(),
                    note.site(),
                    note.at().toString());
        }
    }
}
