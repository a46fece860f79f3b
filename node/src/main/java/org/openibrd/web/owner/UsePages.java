package org.openibrd.web.owner;

import gg.jte.generated.precompiled.owner.JteuseGenerated;
import gg.jte.generated.precompiled.owner.JteusesGenerated;
import java.util.List;
import java.util.Map;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.Uses;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.registry.Use;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** A registration's further uses. Choosing an environment leads from the list to that environment's questions. */
public final class UsePages {
    private final Registry registry;
    private final Policies policies;
    private final Uses uses;

    public UsePages(Registry registry, Policies policies, Uses uses) {
        this.registry = registry;
        this.policies = policies;
        this.uses = uses;
    }

    public List<Route> routes() {
        return Target.routes("uses", this::show, this::post);
    }

    private Reply show(Request request) {
        Registration own = Target.of(request, registry);
        policies.requireMayChange(request.actor(), own);
        return page(own, InputForm.of(Map.of(Use.ENVIRONMENT, request.query().get(Use.ENVIRONMENT))));
    }

    private Reply post(Request request) {
        Registration own = Target.of(request, registry);
        if (StepNavigation.changesLanguage(request.form())) {
            return page(own, InputForm.of(request.form().asMap()));
        }
        if (request.form().has("remove")) {
            return done(
                    request,
                    uses.remove(request.actor(), own.key(), request.form().get("remove")),
                    "use.removed");
        }
        try {
            return done(
                    request,
                    uses.add(request.actor(), own.key(), request.form().asMap()).saved(),
                    "use.added");
        } catch (RefusedException e) {
            return InputForm.explained(request, e, page(own, InputForm.refused(request, e)));
        }
    }

    private static Reply page(Registration own, InputForm form) {
        return Use.Environment.ofCode(form.value(Use.ENVIRONMENT))
                .map(environment -> Templates.page(JteuseGenerated::render, own, environment, form))
                .orElseGet(() -> Templates.page(JteusesGenerated::render, own));
    }

    private static Reply done(Request request, Saved saved, String title) {
        return Reply.redirect(request.path()).flash(OwnerReplies.saved(request, title, saved));
    }
}
