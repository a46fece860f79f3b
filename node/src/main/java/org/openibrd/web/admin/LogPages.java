package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.ADMINS;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.openibrd.auth.Actor;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Route;
import org.openibrd.journal.AuditTrail;
import org.openibrd.journal.Entry;
import org.openibrd.journal.LogFilter;
import org.openibrd.journal.LogPage;

/** The access, query, mail and SOAP logs of this site, and the change log of the federation (D.001 section 5). */
public final class LogPages {
    private static final String PATH = "/admin/logs";

    private final AuditTrail trail;

    public LogPages(AuditTrail trail) {
        this.trail = trail;
    }

    public List<Route> routes() {
        List<Route> routes = new ArrayList<>(List.of(
                Route.get(PATH, ADMINS, request -> Reply.redirect(PATH + "/access")),
                log("changes", "admin/changes.jte", trail::changes)));
        for (Entry.Kind kind : Entry.Kind.values()) {
            routes.add(log(
                    kind.name().toLowerCase(Locale.ROOT),
                    "admin/entries.jte",
                    (actor, filter) -> trail.entries(actor, kind, filter)));
        }
        return routes;
    }

    private static Route log(String name, String template, BiFunction<Actor, LogFilter, LogPage<?>> search) {
        return Route.get(
                PATH + "/" + name,
                ADMINS,
                request -> AdminForms.attempt(
                        () -> Reply.page(
                                template, Map.of("log", search.apply(request.actor(), filter(request.query())))),
                        () -> Reply.page(template, Map.of("log", LogPage.of(List.of())))));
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
