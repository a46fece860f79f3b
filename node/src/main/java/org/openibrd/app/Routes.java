package org.openibrd.app;

import java.util.List;
import java.util.function.Function;
import org.openibrd.api.ApiHandler;
import org.openibrd.auth.Actor;
import org.openibrd.http.Caution;
import org.openibrd.http.Listener;
import org.openibrd.http.RateLimits;
import org.openibrd.http.RefusalLog;
import org.openibrd.http.Route;
import org.openibrd.text.Banner;
import org.openibrd.web.Assets;
import org.openibrd.web.LogoHandler;
import org.openibrd.web.PageHandler;

/** Every route of the site, wired by hand. */
public final class Routes {
    private Routes() {}

    public static List<Route> pages(Node node) {
        return routes(Modules.of(node), AppModule::pages);
    }

    public static List<Route> api(Node node) {
        return routes(Modules.of(node), AppModule::api);
    }

    public static Listener open(Node node, List<AppModule> modules) {
        Caution caution = new Caution(node.freshness::caution);
        return open(
                node,
                routes(modules, AppModule::pages),
                routes(modules, AppModule::api).stream().map(caution::on).toList(),
                actor -> modules.stream()
                        .flatMap(module -> module.banners(actor).stream())
                        .toList());
    }

    /** Serves these routes on the site's web port, with the banners above every page. */
    public static Listener open(Node node, List<Route> pages, List<Route> api, Function<Actor, List<Banner>> banners) {
        RateLimits limits = new RateLimits(node.clock);
        Assets assets = new Assets();
        return new Listener(
                node.config,
                List.of(
                        assets,
                        new LogoHandler(node.profile::current),
                        new RefusalLog(
                                new ApiHandler(api, node.tokens, node.firstCopy, limits, node.journal),
                                api,
                                node.journal),
                        new RefusalLog(
                                new PageHandler(
                                        node.config.siteName(),
                                        node.profile::current,
                                        pages,
                                        node.signIns,
                                        limits,
                                        assets,
                                        banners),
                                pages,
                                node.journal)));
    }

    private static List<Route> routes(List<AppModule> modules, Function<AppModule, List<Route>> handler) {
        return modules.stream().map(handler).flatMap(List::stream).toList();
    }
}
