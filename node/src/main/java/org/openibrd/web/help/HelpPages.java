package org.openibrd.web.help;

import java.util.List;
import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.http.AllowedRoles;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;

/** The pages that only tell things. Their words are in {@code words/help}, {@code faq} and {@code about}. */
public final class HelpPages {
    private final Config config;

    public HelpPages(Config config) {
        this.config = config;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/help", AllowedRoles.ANYONE, HelpPages::help),
                Route.get(
                        "/faq",
                        AllowedRoles.ANYONE,
                        request -> Reply.page("help/faq.jte", Map.of("questions", questions(request.actor())))),
                Route.get(
                        "/contact",
                        AllowedRoles.ANYONE,
                        request -> Reply.page(
                                "help/contact.jte",
                                Map.of(
                                        "email", config.get(Settings.CONTACT_EMAIL),
                                        "phone", config.get(Settings.CONTACT_PHONE),
                                        "address", config.get(Settings.CONTACT_ADDRESS)))),
                Route.get("/privacy", AllowedRoles.ANYONE, request -> Reply.page("help/privacy.jte", Map.of())),
                Route.get("/links", AllowedRoles.ANYONE, request -> Reply.page("help/links.jte", Map.of())));
    }

    /** With no topic that the reader may know of, the help of their role. */
    private static Reply help(Request request) {
        String role = request.actor() instanceof Actor.User user
                ? user.account().role().code()
                : "owner";
        String topic = HelpTopic.named(request.query().get("topic"), request.actor())
                .map(HelpTopic::id)
                .orElse(role);
        return Reply.page("help/help.jte", Map.of("topic", topic));
    }

    private static List<String> questions(Actor actor) {
        if (!(actor instanceof Actor.User user)) {
            return List.of("why", "where", "accident", "country", "taken", "contacts", "often", "several", "disposal");
        }
        return switch (user.account().role()) {
            case SAR -> List.of("missing", "rivals", "stale", "wrong", "down", "password");
            case INSPECTOR -> List.of("hidden", "missing", "stale", "down", "password");
            case PROVIDER -> List.of("codes", "twice", "rivals", "stale", "down", "password");
            case ADMIN -> List.of("delete", "override", "twice", "rivals", "lockedOut", "down");
        };
    }
}
