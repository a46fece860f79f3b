package org.openibrd.web.sync;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.journal.Entry;
import org.openibrd.sites.Sites;
import org.openibrd.sites.SoapLog;

/** The calls between this site and the others that carried changes or failed. */
public final class SoapLogPages {
    private static final int PAGE = 100;

    private final SoapLog log;
    private final Sites sites;

    public SoapLogPages(SoapLog log, Sites sites) {
        this.log = log;
        this.sites = sites;
    }

    public List<Route> routes() {
        return List.of(Route.get("/sync/log", SyncQueuePages.ADMINISTRATORS, this::show));
    }

    private Reply show(Request request) {
        String peer = request.query().get("peer");
        long number = Math.max(1, request.query().number("page", 1));
        List<Entry> entries = log.latest(peer, (number - 1) * PAGE, PAGE + 1);
        Map<String, String> peers = new LinkedHashMap<>();
        sites.others().forEach(site -> peers.put(site.name(), site.name()));
        return Reply.page(
                "sync/log.jte",
                Map.of(
                        "entries", entries.stream().limit(PAGE).toList(),
                        "peers", peers,
                        "peer", peer,
                        "number", number,
                        "more", entries.size() > PAGE));
    }
}
