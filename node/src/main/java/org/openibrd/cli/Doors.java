package org.openibrd.cli;

import java.util.List;
import java.util.function.Function;
import org.openibrd.accounts.Actor;
import org.openibrd.api.ApiDoor;
import org.openibrd.http.Banner;
import org.openibrd.http.Caution;
import org.openibrd.http.Listener;
import org.openibrd.http.RateLimits;
import org.openibrd.http.Route;
import org.openibrd.web.Assets;
import org.openibrd.web.PageDoor;

/** Every route of the site, wired by hand. */
public final class Doors {
    private Doors() {}

    public static List<Route> pages(Node node) {
        return routes(Areas.of(node), Area::pages);
    }

    public static List<Route> api(Node node) {
        return routes(Areas.of(node), Area::api);
    }

    static Listener open(Node node, List<Area> areas) {
        Caution caution = new Caution(new BackupArea(node)::caution);
        return open(
                node,
                routes(areas, Area::pages),
                routes(areas, Area::api).stream().map(caution::on).toList(),
                actor -> areas.stream()
                        .flatMap(area -> area.banners(actor).stream())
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
                        new ApiDoor(api, node.tokens, limits, node.journal),
                        new PageDoor(node.config.siteName(), pages, node.signIns, limits, assets, banners)));
    }

    private static List<Route> routes(List<Area> areas, Function<Area, List<Route>> door) {
        return areas.stream().map(door).flatMap(List::stream).toList();
    }
}
