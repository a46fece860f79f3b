package org.openibrd.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Route;
import org.openibrd.replication.Directory;
import org.openibrd.text.Json;

/** Tells a client where else it can ask. */
public record DirectoryApi(Directory directory) {
    public List<Route> routes() {
        return List.of(Route.get("/api/v1/sites", Permission.PUBLIC, request -> sites()));
    }

    private Reply sites() {
        ObjectNode json =
                Json.MAPPER.createObjectNode().put("site", directory.sites().self());
        ArrayNode sites = json.putArray("sites");
        directory
                .entries()
                .forEach(site -> sites.addObject()
                        .put("name", site.name())
                        .put("url", site.url().orElse(null))
                        .put("reachable", site.reachable()));
        return Reply.json(json);
    }
}
