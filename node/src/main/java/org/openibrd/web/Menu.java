package org.openibrd.web;

import java.util.List;
import java.util.stream.Stream;
import org.openibrd.http.Params;
import org.openibrd.web.Page.Link;

/** The links of the layout. Each is shown only if its page exists and the actor may use it. */
final class Menu {
    private record Item(String word, String path, List<String> alsoUnder) {
        Item(String word, String path, String... alsoUnder) {
            this(word, path, List.of(alsoUnder));
        }

        boolean holds(String other) {
            return Stream.concat(Stream.of(path), alsoUnder.stream())
                    .anyMatch(own -> (other + "/").startsWith(own + "/"));
        }
    }

    private static final List<Item> MAIN = List.of(
            new Item("register", "/register"),
            new Item("account", Links.ACCOUNT),
            new Item("my", "/my"),
            new Item("desk", "/desk", "/beacons"),
            new Item("search", "/search"),
            new Item("new", "/records/new"),
            new Item("uploads", "/uploads"),
            new Item("disputes", "/disputes"),
            new Item("decode", "/decode"),
            new Item("notices", "/notices"),
            new Item("reports", "/reports"),
            new Item("sync", "/sync"),
            new Item("status", "/status"),
            new Item("admin", "/admin"));

    private Menu() {}

    static List<Link> main(Page page) {
        return MAIN.stream()
                .filter(item -> page.may(item.path()))
                // An owner may register another beacon, but the menu is about the one that they signed in to.
                .filter(item -> !(page.isSignedIn() && item.path().equals("/register")))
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
