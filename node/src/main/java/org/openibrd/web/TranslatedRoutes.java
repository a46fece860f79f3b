package org.openibrd.web;

import java.util.List;
import org.openibrd.http.Route;

/** Staff get their pages in English, except for these: a national register is often kept by someone who reads none. */
public final class TranslatedRoutes {
    private TranslatedRoutes() {}

    /** The same routes, answered in the language of the browser. */
    public static List<Route> of(String site, List<Route> routes) {
        Cookies cookies = new Cookies(site);
        return routes.stream()
                .map(route -> new Route(
                        route.method(),
                        route.path(),
                        route.permission(),
                        request -> {
                            request.identify(request.actor(), cookies.language(request), request.signIn());
                            return route.handler().handle(request);
                        },
                        route.traits()))
                .toList();
    }
}
