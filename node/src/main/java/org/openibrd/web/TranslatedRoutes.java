package org.openibrd.web;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.http.Route;

/** Staff get their pages in English, except for these: a national register is often kept by someone who reads none. */
public final class TranslatedRoutes {
    private static final Set<Permission> KEEPING_RECORDS = Set.of(
            Permission.ACCEPT_DISCLAIMER, Permission.EDIT_RECORDS, Permission.READ_HISTORY, Permission.SETTLE_DISPUTES);

    private TranslatedRoutes() {}

    /** The same routes, answered in the language of the browser. */
    public static List<Route> of(String site, List<Route> routes) {
        Cookies cookies = new Cookies(site);
        return routes.stream()
                .map(route -> translated(route, cookies, actor -> true))
                .toList();
    }

    /** The same routes. Those with which a provider keeps its records answer a provider in the browser's language. */
    public static List<Route> forProviders(String site, List<Route> routes) {
        Cookies cookies = new Cookies(site);
        Predicate<Actor> provider = actor -> actor instanceof Actor.User && actor.can(Permission.KEEP_NATIONAL_LIST);
        return routes.stream()
                .map(route ->
                        KEEPING_RECORDS.contains(route.permission()) ? translated(route, cookies, provider) : route)
                .toList();
    }

    private static Route translated(Route route, Cookies cookies, Predicate<Actor> forWhom) {
        return new Route(
                route.method(),
                route.path(),
                route.permission(),
                request -> {
                    if (forWhom.test(request.actor())) {
                        request.identify(request.actor(), cookies.language(request), request.signIn());
                    }
                    return route.handler().handle(request);
                },
                route.traits());
    }
}
