package org.openibrd.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.History;
import org.openibrd.registry.Registration;
import org.openibrd.rescue.Answer;
import org.openibrd.rescue.LookUpResult;
import org.openibrd.rescue.LookUpService;
import org.openibrd.text.Language;

/** A beacon's record and history, by its ID or by a complete message. */
public final class BeaconLookUpApi {
    private final LookUpService lookUpService;
    private final History history;
    private final RecordJson records;

    public BeaconLookUpApi(LookUpService lookUpService, History history, RecordJson records) {
        this.lookUpService = lookUpService;
        this.history = history;
        this.records = records;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/api/v1/beacons/{hex}", Permission.LOOK_UP, this::lookUp),
                Route.get("/api/v1/beacons/{hex}/history", Permission.READ_HISTORY, this::history));
    }

    private Reply lookUp(Request request) {
        LookUpResult result = lookUpService.ask(request.actor(), request.path("hex"));
        return result.answer() instanceof Answer.Found found
                ? Reply.json(LookUpResultJson.record(records, request.actor(), found, result.nearMatches()))
                        .header("ETag", EntityTags.of(found.dossier().holder()))
                : ProblemJson.of(404, LookUpResultJson.detail(result), LookUpResultJson.leads(result));
    }

    private Reply history(Request request) {
        Registration holder = lookUpService
                .lookUps()
                .require(request.actor(), request.path("hex"))
                .dossier()
                .holder();
        return Reply.json(new HistoryJson(
                holder.hexId().digits(),
                history.of(request.actor(), holder.key()).stream()
                        .map(ChangeJson::of)
                        .toList()));
    }

    record HistoryJson(String hexId, List<ChangeJson> changes) {}

    record ChangeJson(
            String at,
            String site,
            String who,
            String address,
            String action,
            List<Map<String, String>> fields,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> subjects) {
        static ChangeJson of(History.Revision revision) {
            return new ChangeJson(
                    revision.at().toString(),
                    revision.site(),
                    revision.who(),
                    revision.address(),
                    revision.action(),
                    revision.differences().stream().map(ChangeJson::field).toList(),
                    revision.subjects().stream()
                            .map(subject -> subject.describe(Language.EN).oneLine())
                            .toList());
        }

        static Map<String, String> field(History.Difference difference) {
            Map<String, String> json = new LinkedHashMap<>();
            json.put("field", difference.field().id());
            json.put("old", difference.before());
            json.put("new", difference.after());
            return json;
        }
    }
}
