package org.openibrd.web.owner;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import gg.jte.generated.precompiled.account.JteeraseGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.OwnData;
import org.openibrd.owners.OwnErasures;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** An owner downloads their data, or erases a registration. */
public final class OwnDataPages {
    private final Registry registry;
    private final Policies policies;
    private final OwnData data;
    private final OwnErasures erasures;

    public OwnDataPages(Registry registry, Policies policies, OwnData data, OwnErasures erasures) {
        this.registry = registry;
        this.policies = policies;
        this.data = data;
        this.erasures = erasures;
    }

    public List<Route> routes() {
        return OwnerReplies.translating(
                Route.get(
                        "/account/data",
                        Permission.USE_OWN_ACCOUNT,
                        request -> file(data.ofAccount(request.actor()), "account")),
                Route.get(
                        "/my/data",
                        Permission.EDIT_OWN,
                        request -> file(
                                data.ofRegistration(request.owner()),
                                request.owner().name())),
                Route.get("/my/erase", Permission.EDIT_OWN, this::eraseForm),
                Route.post("/my/erase", Permission.EDIT_OWN, this::erase).with(Route.Trait.TRIES_SECRET));
    }

    private Reply eraseForm(Request request) {
        Registration own = Target.of(request, registry);
        return policies.ownerMayChange(own)
                ? Templates.page(JteeraseGenerated::render, own.hexId())
                : Reply.redirect("/my");
    }

    private Reply erase(Request request) {
        policies.requireMayChange(request.actor(), Target.of(request, registry));
        try {
            erasures.erase(request.owner(), request.form().get("present"));
        } catch (RefusedException e) {
            return OwnerReplies.again(request, e, eraseForm(request));
        }
        return request.actor().ownerAccount().isPresent()
                ? AccountListPages.done(request, "account.erase.done")
                : Reply.redirect("/")
                        .session("")
                        .flash(Banner.success(request.language().say("account.erase.done")));
    }

    private static Reply file(JsonNode json, String name) {
        return Reply.bytes("application/json", json.toPrettyString().getBytes(UTF_8))
                .download("openibrd-" + name + ".json");
    }
}
