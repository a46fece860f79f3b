package org.openibrd.web;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.http.AllowedRoles;
import org.openibrd.http.Params;
import org.openibrd.web.Page.Link;

/** The links of the layout. Each is shown only if its page exists and the actor may use it. */
final class Menu {
    /** The page itself may allow more roles than the menu offers it to. */
    private record Item(String word, String path, AllowedRoles offeredTo, List<String> alsoUnder) {
        Item(String word, String path, AllowedRoles offeredTo, String... alsoUnder) {
            this(word, path, offeredTo, List.of(alsoUnder));
        }

        boolean holds(String other) {
            return Stream.concat(Stream.of(path), alsoUnder.stream())
                    .anyMatch(own -> (other + "/").startsWith(own + "/"));
        }
    }

    private static final AllowedRoles VISITORS = new AllowedRoles(true, false, Set.of());

    private static final List<Item> MAIN = List.of(
            new Item("register", "/register", VISITORS),
            new Item("my", "/my", AllowedRoles.OWNER),
            new Item("desk", "/desk", AllowedRoles.STAFF, "/beacons"),
            new Item("search", "/search", AllowedRoles.STAFF),
            new Item("new", "/records/new", AllowedRoles.STAFF),
            new Item("uploads", "/uploads", AllowedRoles.STAFF),
            new Item("disputes", "/disputes", AllowedRoles.STAFF),
            new Item("decode", "/decode", AllowedRoles.ANYONE),
            new Item("notices", "/notices", AllowedRoles.ANYONE),
            new Item("reports", "/reports", AllowedRoles.STAFF),
            new Item("sync", "/sync", AllowedRoles.STAFF),
            new Item("status", "/status", AllowedRoles.STAFF),
            new Item("admin", "/admin", AllowedRoles.STAFF));

    private Menu() {}

    static List<Link> main(Page page) {
        return MAIN.stream()
                .filter(item -> item.offeredTo().admits(page.actor()) && page.may(item.path()))
                .map(item -> new Link(
                        page.say("page.menu." + item.word()),
                        item.path(),
                        item.holds(page.request().path())))
                .toList();
    }

    static List<Link> footer(Page page, String topic) {
        return Stream.of("cancel", "home", "help", "faq", "contact", "feedback", "privacy", "links")
                .map(word -> new Link(page.say("page.menu." + word), href(page, word, topic), false))
                .filter(link -> page.may(link.href()))
                .toList();
    }

    private static String href(Page page, String word, String topic) {
        return switch (word) {
            case "cancel" -> above(page);
            case "home" -> "/";
            case "help" -> topic.isEmpty() ? "/help" : "/help?topic=" + Params.encode(topic);
            default -> "/" + word;
        };
    }

    /** Cancelling leads to the nearest page above this one, and in the end home (D.001 6.4). */
    private static String above(Page page) {
        String path = Links.isLocal(page.request().path()) ? page.request().path() : "/";
        do {
            path = path.replaceFirst("/[^/]*/?$", "");
        } while (!path.isEmpty() && !page.may(path));
        return path.isEmpty() ? "/" : path;
    }
}
