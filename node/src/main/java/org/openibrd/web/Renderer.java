package org.openibrd.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openibrd.auth.Actor;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Router;
import org.openibrd.sites.profile.SiteProfile;
import org.openibrd.text.Banner;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finishes a route's reply: renders its template, and sets the cookies that it calls for. */
final class Renderer {
    private static final Logger LOG = LoggerFactory.getLogger(Renderer.class);

    private final String site;
    private final Supplier<SiteProfile> profile;
    private final Router router;
    private final Cookies cookies;
    private final Assets assets;
    private final Function<Actor, List<Banner>> banners;

    Renderer(
            String site,
            Supplier<SiteProfile> profile,
            Router router,
            Cookies cookies,
            Assets assets,
            Function<Actor, List<Banner>> banners) {
        this.site = site;
        this.profile = profile;
        this.router = router;
        this.cookies = cookies;
        this.assets = assets;
        this.banners = banners;
    }

    Reply finish(Request request, Reply reply) {
        cookies.keepLanguage(request, reply);
        reply.session().ifPresent(token -> cookies.keepSession(request, reply, token));
        reply.device().ifPresent(device -> Cookies.keepDevice(request, reply, device));
        if (!(reply.view().orElse(null) instanceof Templates.BoundTemplate template)) {
            cookies.keepFlashes(request, reply);
            return reply;
        }
        List<Banner> shown = new ArrayList<>(reply.status() < 429 ? siteBanners(request.actor()) : List.of());
        shown.addAll(cookies.takeFlashes(request, reply));
        shown.addAll(reply.flashes());
        Page page = new Page(site, profile.get(), request, router, assets, cookies.csrfToken(request, reply), shown);
        return reply.body("text/html; charset=utf-8", template.render(page).getBytes(UTF_8));
    }

    /** No notice or alarm is worth the loss of a rescuer's page. */
    private List<Banner> siteBanners(Actor actor) {
        try {
            return banners.apply(actor);
        } catch (RuntimeException e) {
            LOG.warn("A page goes without its banners", e);
            return List.of();
        }
    }
}
