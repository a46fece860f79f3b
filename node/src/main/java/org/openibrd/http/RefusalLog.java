package org.openibrd.http;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.openibrd.auth.Actor;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.text.RefusedException;

/** Logs each 403 that a handler gives to someone who is signed in or opens a mailed link, whether the route or a rule below it refused. */
public final class RefusalLog implements RequestHandler {
    private final RequestHandler handler;
    private final Router router;
    private final Journal journal;

    public RefusalLog(RequestHandler handler, List<Route> routes, Journal journal) {
        this.handler = handler;
        this.router = new Router(routes);
        this.journal = journal;
    }

    @Override
    public boolean serves(String path) {
        return handler.serves(path);
    }

    @Override
    public Reply answer(Request request) throws IOException {
        return logged(request, handler.answer(request), false);
    }

    @Override
    public Reply refuse(Request request, RefusedException exception) {
        return logged(request, handler.refuse(request, exception), true);
    }

    /**
     * The route is logged, and not the path, which may hold a mailed link's secret. A bad link is refused outright, while
     * a good one with a wrong code gets its form again.
     */
    private Reply logged(Request request, Reply reply, boolean outright) {
        Actor actor = request.actor();
        boolean visitor = actor instanceof Actor.Visitor;
        if (reply.status() == 403 && (!visitor || (outright && carriesLink(request)))) {
            String route = router.find(request.method(), request.path())
                    .map(match -> match.route().toString())
                    .orElse("");
            journal.add(
                    Entry.Kind.ACCESS,
                    actor.name(),
                    actor.address(),
                    visitor ? "link not accepted" : "forbidden",
                    route,
                    0,
                    Duration.ZERO);
        }
        return reply;
    }

    /** A link's token comes in the query, and then in the form of the page that it opened. */
    private static boolean carriesLink(Request request) {
        try {
            return request.query().has("t") || request.form().has("t");
        } catch (HttpStatusException unreadable) {
            return false;
        }
    }
}
