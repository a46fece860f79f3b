package org.openibrd.web.signin;

import gg.jte.generated.precompiled.signin.JteownGenerated;
import java.util.List;
import java.util.function.Function;
import org.openibrd.accounts.OwnSignIn;
import org.openibrd.accounts.SecondFactors;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Field;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;
import org.openibrd.web.SignInPages;
import org.openibrd.web.Templates;

/** "My sign-in": a user with a role changes their password or address, and sees and ends their sessions. */
public final class OwnSignInPages {
    private final OwnSignIn own;
    private final SecondFactors factors;
    private final SignIns signIns;

    public OwnSignInPages(OwnSignIn own, SecondFactors factors, SignIns signIns) {
        this.own = own;
        this.factors = factors;
        this.signIns = signIns;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(Links.OWN_SIGN_IN, Permission.MANAGE_OWN_SIGN_IN, this::page),
                form("/password", this::changePassword).with(Route.Trait.TRIES_SECRET),
                form("/email", this::changeEmail).with(Route.Trait.TRIES_SECRET),
                form("/sessions/end", this::endSession),
                form("/sessions/end-others", this::endOthers));
    }

    /** After a change that has ended every session of the account, this browser goes on in a new one. */
    static Reply inNewSession(Request request, SignIns signIns, String path, String message) {
        SignIns.Outcome.Opened renewed =
                signIns.renew(request.signIn().orElseThrow().token(), request.actor());
        return SignInPages.withCookies(Reply.redirect(path), request, signIns, renewed)
                .flash(Banner.success(message));
    }

    private Reply changePassword(Request request) {
        Params form = request.form();
        String password = form.get(Field.PASSWORD.id());
        if (!password.equals(form.get("repeat"))) {
            throw RefusedException.invalid(request.language().say("owner.password.differs"));
        }
        own.changePassword(user(request), form.get("present"), password);
        return inNewSession(
                request, signIns, Links.OWN_SIGN_IN, "Your password is changed, and your other sessions have ended.");
    }

    private Reply changeEmail(Request request) {
        Params form = request.form();
        own.changeEmail(user(request), form.get("present"), form.get("email").strip());
        return Reply.redirect(Links.OWN_SIGN_IN).flash(Banner.success("Your e-mail address is saved."));
    }

    private Reply endSession(Request request) {
        own.endSession(user(request), request.form().get("id"));
        return Reply.redirect(Links.OWN_SIGN_IN).flash(Banner.success("That session has ended."));
    }

    private Reply endOthers(Request request) {
        own.endAllSessions(user(request));
        return inNewSession(
                request,
                signIns,
                Links.OWN_SIGN_IN,
                "Your other sessions have ended here, and end at each other site when it next syncs.");
    }

    private Route form(String path, Function<Request, Reply> handler) {
        return Route.post(Links.OWN_SIGN_IN + path, Permission.MANAGE_OWN_SIGN_IN, request -> {
            try {
                return handler.apply(request);
            } catch (RefusedException e) {
                return page(request)
                        .flash(Banner.danger(String.valueOf(e.getMessage())))
                        .status(HttpStatusException.status(e));
            }
        });
    }

    private Reply page(Request request) {
        Actor.User user = user(request);
        Params typed = request.form();
        return Templates.page(
                JteownGenerated::render,
                typed.has("email") ? typed.get("email") : user.account().email(),
                factors.of(factors.holder(user)),
                own.sessions(user));
    }

    private static Actor.User user(Request request) {
        return (Actor.User) request.actor();
    }
}
