package org.openibrd.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.search.Criteria;
import org.openibrd.search.Searches;

/** Search by any fields, a page at a time. */
public final class BeaconSearchApi {
    private final Searches searches;
    private final RecordJson records;

    record SimilarJson(String hexId, String reason) {}

    public BeaconSearchApi(Searches searches, RecordJson records) {
        this.searches = searches;
        this.records = records;
    }

    public List<Route> routes() {
        return List.of(Route.get("/api/v1/beacons", Permission.LOOK_UP, this::search));
    }

    private Reply search(Request request) {
        Params query = request.query();
        Criteria criteria = Criteria.of(query.entries());
        Searches.Results results = searches.page(
                request.actor(), criteria, query.number("page", 1), query.number("size", Searches.USUAL_PAGE));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("total", results.total());
        json.put("page", results.page());
        json.put("size", results.size());
        if (results.incomplete()) {
            json.put("incomplete", Searches.INCOMPLETE);
        }
        if (results.page() < results.lastPage()) {
            json.put(
                    "next",
                    request.path() + "?"
                            + query.with("page", Integer.toString(results.page() + 1))
                                    .encoded());
        }
        json.put("records", records.ofEach(request.actor(), searches.withRivals(request.actor(), results)));
        if (query.has(Criteria.ANYTHING)) {
            json.put(
                    "similar",
                    searches.similar(request.actor(), criteria, results).stream()
                            .map(guess ->
                                    new SimilarJson(guess.registration().hexId().digits(), guess.reason()))
                            .toList());
        }
        return Reply.json(json);
    }
}
