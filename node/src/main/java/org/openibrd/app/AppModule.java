package org.openibrd.app;

import java.util.List;
import java.util.function.Consumer;
import org.openibrd.auth.Actor;
import org.openibrd.http.Route;
import org.openibrd.text.Banner;

/** One area of the product, as a running site needs it. Each is wired by hand, in the class that bears its name. */
public interface AppModule {
    default List<Route> pages() {
        return List.of();
    }

    default List<Route> api() {
        return List.of();
    }

    /** What to show this person above every page. It is asked for each page, so it must be quick. */
    default List<Banner> banners(Actor actor) {
        return List.of();
    }

    /** Starts its background work, and hands over each thing that must be closed when the site stops. */
    default void start(Consumer<AutoCloseable> running) {}
}
