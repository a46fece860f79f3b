package org.openibrd.web.signin;

import gg.jte.generated.precompiled.signin.JtefactorGenerated;
import java.util.List;
import java.util.function.BiConsumer;
import org.openibrd.accounts.FactorHolder;
import org.openibrd.accounts.SecondFactorPolicy;
import org.openibrd.accounts.SecondFactors;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** Someone who is signed in sets up, replaces or turns off their second factor. Staff and owners get the same page. */
public final class SecondFactorPages {
    private final SecondFactors factors;
    private final SecondFactorPolicy policy;
    private final SignIns signIns;

    public SecondFactorPages(SecondFactors factors, SecondFactorPolicy policy, SignIns signIns) {
        this.factors = factors;
        this.policy = policy;
        this.signIns = signIns;
    }

    /** {@code requireProof} refuses unless what was typed shows that this is still the account's user. */
    public List<Route> routes(String path, Permission permission, BiConsumer<Actor, String> requireProof) {
        return List.of(
                Route.get(path, permission, this::page),
                Route.post(path, permission, request -> change(request, requireProof))
                        .with(Route.Trait.TRIES_SECRET));
    }

    private Reply change(Request request, BiConsumer<Actor, String> requireProof) {
        Params form = request.form();
        try {
            requireProof.accept(request.actor(), form.get("present"));
            if (form.has("off")) {
                factors.turnOff(request.actor());
            } else {
                factors.enrol(request.actor(), form.get("offer"), form.get("code"));
            }
        } catch (RefusedException e) {
            return page(request)
                    .flash(Banner.danger(e.phrase().in(request.language())))
                    .status(HttpStatusException.status(e));
        }
        String done = request.language().say(form.has("off") ? "factor.done.off" : "factor.done.on");
        return OwnSignInPages.inNewSession(request, signIns, request.path(), done);
    }

    private Reply page(Request request) {
        FactorHolder holder = factors.holder(request.actor());
        if (request.actor().usesSingleSignOn() && factors.of(holder).isEmpty()) {
            // It has nothing here to prove itself with, so it sets one up only as it signs in.
            return Reply.redirect(Links.OWN_SIGN_IN);
        }
        return Templates.page(
                JtefactorGenerated::render,
                factors.of(holder),
                factors.offer(holder, request.form().get("offer")),
                factors.isExposed(holder),
                policy.requires(request.actor()),
                policy.sitesThatDoNotAsk());
    }
}
