package org.openibrd.web.help;

import gg.jte.generated.precompiled.help.JtecontactGenerated;
import gg.jte.generated.precompiled.help.JtefaqGenerated;
import gg.jte.generated.precompiled.help.JtehelpGenerated;
import gg.jte.generated.precompiled.help.JtelinksGenerated;
import gg.jte.generated.precompiled.help.JteprivacyGenerated;
import java.util.List;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.web.Templates;

/** The pages that only tell things. Their words are in {@code words/help}, {@code faq} and {@code about}. */
public final class HelpPages {
    private HelpPages() {}

    public static List<Route> routes() {
        return List.of(
                Route.get("/help", Permission.PUBLIC, HelpPages::help),
                Route.get(
                        "/faq",
                        Permission.PUBLIC,
                        request -> Templates.page(JtefaqGenerated::render, questions(request.actor()))),
                Route.get("/contact", Permission.PUBLIC, request -> Templates.page(JtecontactGenerated::render)),
                Route.get("/privacy", Permission.PUBLIC, request -> Templates.page(JteprivacyGenerated::render)),
                Route.get("/links", Permission.PUBLIC, request -> Templates.page(JtelinksGenerated::render)));
    }

    /** With no topic that the reader may know of, the help of their role. */
    private static Reply help(Request request) {
        String role = request.actor() instanceof Actor.User user
                ? user.account().role().code()
                : "owner";
        String topic = HelpTopic.named(request.query().get("topic"), request.actor())
                .map(HelpTopic::id)
                .orElse(role);
        return Templates.page(JtehelpGenerated::render, topic);
    }

    private static List<String> questions(Actor actor) {
        if (!(actor instanceof Actor.User user)) {
            return List.of("why", "where", "accident", "country", "taken", "contacts", "often", "several", "disposal");
        }
        return switch (user.account().role()) {
            case SAR -> List.of("missing", "rivals", "stale", "wrong", "down", "password");
            case INSPECTOR -> List.of("hidden", "missing", "stale", "down", "password");
            case PROVIDER -> List.of("codes", "twice", "rivals", "stale", "down", "password");
            case OPERATOR -> List.of("down", "password");
            case ADMIN -> List.of("delete", "override", "twice", "rivals", "lockedOut", "down");
        };
    }
}
