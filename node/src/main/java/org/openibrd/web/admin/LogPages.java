package org.openibrd.web.admin;

import gg.jte.generated.precompiled.admin.JtechangesGenerated;
import gg.jte.generated.precompiled.admin.JteentriesGenerated;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Route;
import org.openibrd.journal.AuditTrail;
import org.openibrd.journal.Entry;
import org.openibrd.journal.LogFilter;
import org.openibrd.journal.LogPage;
import org.openibrd.web.Templates;

/** The access, query, mail and SOAP logs of this site, and the change log of the federation (D.001 section 5). */
public final class LogPages {
    private static final String PATH = "/admin/logs";

    private final AuditTrail trail;

    public LogPages(AuditTrail trail) {
        this.trail = trail;
    }

    public List<Route> routes() {
        List<Route> routes = new ArrayList<>(List.of(
                Route.get(PATH, Permission.READ_AUDIT_LOGS, request -> Reply.redirect(PATH + "/access")),
                log("changes", Permission.READ_AUDIT_LOGS, JtechangesGenerated::render, trail::changes)));
        for (Entry.Kind kind : Entry.Kind.values()) {
            routes.add(log(
                    kind.name().toLowerCase(Locale.ROOT),
                    AuditTrail.toRead(kind),
                    JteentriesGenerated::render,
                    (actor, filter) -> trail.entries(actor, kind, filter)));
        }
        return routes;
    }

    private static <T> Route log(
            String name,
            Permission permission,
            Templates.Template1<LogPage<T>> template,
            BiFunction<Actor, LogFilter, LogPage<T>> search) {
        return Route.get(
                PATH + "/" + name,
                permission,
                request -> AdminForms.attempt(
                        () -> Templates.page(template, search.apply(request.actor(), filter(request.query()))),
                        () -> Templates.page(template, LogPage.of(List.of()))));
    }

    private static LogFilter filter(Params query) {
        return new LogFilter(
                AdminForms.startOf(query.get("from")),
                AdminForms.endOf(query.get("until")),
                query.get("who"),
                query.get("q"),
                query.get("after"));
    }
}
