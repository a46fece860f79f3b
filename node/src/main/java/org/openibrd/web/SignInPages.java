package org.openibrd.web;

import gg.jte.generated.precompiled.JtedisclaimerGenerated;
import gg.jte.generated.precompiled.JtelandingGenerated;
import gg.jte.generated.precompiled.JteresumeGenerated;
import gg.jte.generated.precompiled.JtesignInGenerated;
import java.util.List;
import java.util.Optional;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;

/** The landing page, signing in and out, and the disclaimer of D.004 3.5. */
public final class SignInPages {
    private final SignIns signIns;

    public SignInPages(SignIns signIns) {
        this.signIns = signIns;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/", Permission.PUBLIC, SignInPages::landing),
                Route.get(
                        Links.SIGN_IN,
                        Permission.PUBLIC,
                        request -> form("", request.query().get("next"), HeldForm.NONE, "")),
                Route.post(Links.SIGN_IN, Permission.PUBLIC, this::signIn).with(Route.Trait.TRIES_SECRET),
                Route.post("/sign-out", Permission.PUBLIC, this::signOut),
                Route.get(
                        Links.DISCLAIMER,
                        Permission.ACCEPT_DISCLAIMER,
                        request -> disclaimer(request.query().get("next"), HeldForm.NONE)),
                Route.post(Links.DISCLAIMER, Permission.ACCEPT_DISCLAIMER, this::accept));
    }

    private static Reply landing(Request request) {
        return request.actor() instanceof Actor.Visitor
                ? Templates.page(JtelandingGenerated::render)
                : Reply.redirect(Links.home(request.actor()));
    }

    private Reply signIn(Request request) {
        String name = request.form().get("name");
        String next = request.form().get("next");
        HeldForm held = HeldForm.carriedBy(request);
        return switch (signIns.signIn(
                name, request.form().get("password"), request.client().address(), Cookies.device(request))) {
            case SignIns.Outcome.Opened first -> {
                SignIns.Outcome.Opened opened = held.registration()
                        .map(key -> signIns.moveTo(first, key))
                        .orElse(first);
                Actor actor = opened.actor();
                end(request);
                request.identify(
                        actor, actor instanceof Actor.User ? Language.EN : request.language(), Optional.empty());
                Reply reply = held.belongsTo(actor) && actor.can(Permission.ACCEPT_DISCLAIMER)
                        ? disclaimer(next, held)
                        : onward(request, next, held);
                signIns.remember(Cookies.device(request), actor).ifPresent(reply::device);
                yield reply.session(opened.token());
            }
            case SignIns.Outcome.Wrong() ->
                form(name, next, held, request.language().say("page.signIn.wrong"))
                        .status(403);
            case SignIns.Outcome.Locked() ->
                form(name, next, held, request.language().say("page.signIn.locked"))
                        .status(403);
        };
    }

    private Reply signOut(Request request) {
        end(request);
        return Reply.redirect(Links.SIGN_IN)
                .session("")
                .flash(Banner.success(request.language().say("page.signedOut")));
    }

    private Reply accept(Request request) {
        signIns.acceptDisclaimer(request.signIn().orElseThrow().token(), request.actor());
        return onward(request, request.form().get("next"), HeldForm.carriedBy(request));
    }

    private void end(Request request) {
        request.signIn().ifPresent(signIn -> signIns.signOut(signIn.token(), request.actor()));
    }

    static Reply form(String name, String next, HeldForm held, String error) {
        return Templates.page(JtesignInGenerated::render, name, next, held, error);
    }

    private static Reply disclaimer(String next, HeldForm held) {
        return Templates.page(JtedisclaimerGenerated::render, next, held);
    }

    private static Reply onward(Request request, String next, HeldForm held) {
        Reply home = Reply.redirect(Links.home(request.actor()));
        if (!Links.isLocal(next)) {
            return home;
        }
        if (held.isEmpty()) {
            return Reply.redirect(next);
        }
        return held.belongsTo(request.actor())
                ? Templates.page(JteresumeGenerated::render, next, held)
                : home.flash(Banner.warning(request.language().say("page.resume.other")));
    }
}
