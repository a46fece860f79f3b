package org.openibrd.web.sync;

import gg.jte.generated.precompiled.sync.JtesecretGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.sites.Rotations;
import org.openibrd.sites.Sites;
import org.openibrd.text.Banner;
import org.openibrd.web.Templates;

/** Replacing the federation's secret. */
public final class SecretPages {
    public static final String PATH = "/sync/secret";

    private final Sites sites;
    private final Rotations rotations;

    public SecretPages(Sites sites, Rotations rotations) {
        this.sites = sites;
        this.rotations = rotations;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(
                        PATH,
                        Permission.MANAGE_SITES,
                        request -> Templates.page(JtesecretGenerated::render, rotations.status(), sites.all())),
                Route.post(PATH, Permission.MANAGE_SITES, this::rotate));
    }

    private Reply rotate(Request request) {
        rotations.rotate(request.actor());
        return Reply.redirect("/")
                .session("")
                .flash(Banner.success("The secret is replaced, and all but SAR users are signed out."));
    }
}
