package org.openibrd.web.sites;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.generated.precompiled.JtesitesGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.replication.Directory;
import org.openibrd.web.Assets;
import org.openibrd.web.Templates;

/** The list of sites, and the page that takes over a look-up from a site that is down. */
public final class DirectoryPages {
    private final Directory directory;
    private final String arrival = Assets.text("static/failover/arrival.html");

    public DirectoryPages(Directory directory) {
        this.directory = directory;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/sites", Permission.PUBLIC, request -> sites()),
                Route.post("/failover", Permission.PUBLIC, this::arrive).with(Route.Trait.NO_CSRF));
    }

    private Reply sites() {
        return Templates.page(
                JtesitesGenerated::render,
                directory.entries(),
                directory.clock().instant());
    }

    /**
     * Hands the posted query to this site's own script, which takes it to the desk. Nothing is looked up or stored here.
     * A post from another site comes without cookies. So the page is no template, which would set a new cookie for forms
     * and spoil the forms in the user's other tabs.
     */
    private Reply arrive(Request request) {
        String html = arrival.replace("{query}", Params.encode(request.form().get("q")));
        return Reply.bytes("text/html; charset=utf-8", html.getBytes(UTF_8));
    }
}
