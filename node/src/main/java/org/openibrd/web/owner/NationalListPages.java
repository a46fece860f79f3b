package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JteproviderGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.NationalLists;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** Staff assign a beacon to a national data provider, or release it. */
public final class NationalListPages {
    private static final String PATH = "/records/{key}/provider";

    private final Registry registry;
    private final NationalLists lists;

    public NationalListPages(Registry registry, NationalLists lists) {
        this.registry = registry;
        this.lists = lists;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(PATH, Permission.EDIT_RECORDS, this::show),
                Route.post(PATH, Permission.EDIT_RECORDS, this::assign));
    }

    private Reply show(Request request) {
        Registration current = Target.of(request, registry);
        return Templates.page(JteproviderGenerated::render, current, lists.candidates(request.actor(), current));
    }

    private Reply assign(Request request) {
        Saved saved =
                lists.assign(request.actor(), Links.key(request), request.form().get("provider"));
        return Reply.redirect(Target.base(request) + "/provider")
                .flash(OwnerReplies.saved(request, "owner.done.saved", saved));
    }
}
