package org.openibrd.web.sync;

import gg.jte.generated.precompiled.sync.JtelogGenerated;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.journal.Entry;
import org.openibrd.journal.JournalReader;
import org.openibrd.journal.LogFilter;
import org.openibrd.sites.Sites;
import org.openibrd.web.Templates;

/** The calls between this site and the others that carried changes or failed. */
public final class SoapLogPages {
    private final JournalReader log;
    private final Sites sites;

    public SoapLogPages(JournalReader log, Sites sites) {
        this.log = log;
        this.sites = sites;
    }

    public List<Route> routes() {
        return List.of(Route.get("/sync/log", Permission.READ_SITE_LOG, this::show));
    }

    private Reply show(Request request) {
        String peer = request.query().get("peer");
        LogFilter filter = new LogFilter(
                Optional.empty(), Optional.empty(), peer, "", request.query().get("after"));
        Map<String, String> peers = new LinkedHashMap<>();
        sites.others().forEach(site -> peers.put(site.name(), site.name()));
        return Templates.page(JtelogGenerated::render, log.find(Entry.Kind.SOAP, filter), peers, peer);
    }
}
