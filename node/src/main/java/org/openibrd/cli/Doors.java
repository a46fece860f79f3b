package org.openibrd.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.openibrd.accounts.Actor;
import org.openibrd.api.ApiDoor;
import org.openibrd.api.BeaconLookUpApi;
import org.openibrd.api.BeaconWriteApi;
import org.openibrd.api.HealthApi;
import org.openibrd.http.Banner;
import org.openibrd.http.Listener;
import org.openibrd.http.RateLimits;
import org.openibrd.http.Route;
import org.openibrd.web.Assets;
import org.openibrd.web.PageDoor;
import org.openibrd.web.SignInPages;
import org.openibrd.web.desk.DeskPages;
import org.openibrd.web.sync.SyncQueuePages;

/** Every route of the site, wired by hand. */
public final class Doors {
    private Doors() {}

    public static List<Route> pages(Node node) {
        List<Route> routes = new ArrayList<>();
        routes.addAll(new SignInPages(node.signIns).routes());
        routes.addAll(new DeskPages(node.lookUps, node.clock).routes());
        routes.addAll(new SyncQueuePages(node.ledger, node.peers).routes());
        return routes;
    }

    public static List<Route> api(Node node) {
        List<Route> routes = new ArrayList<>();
        routes.addAll(new HealthApi(node.ledger, node.firstCopy).routes());
        routes.addAll(new BeaconLookUpApi(node.lookUps, node.policies, node.clock).routes());
        routes.addAll(new BeaconWriteApi(node.registry, node.clock).routes());
        return routes;
    }

    static Listener open(Node node) {
        return open(node, pages(node), api(node), actor -> List.of());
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
}
