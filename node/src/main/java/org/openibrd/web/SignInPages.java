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
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;

/** The landing page, signing in and out, and the disclaimer of D.004 3.5. */
public final class SignInPages {
    private final SignIns signIns;
    private final SecondStepPages secondStep;

    public SignInPages(SignIns signIns, SecondStepPages secondStep) {
        this.secondStep = secondStep;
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
        Params form = request.form();
        return secondStep.answer(
                request,
                form.get("next"),
                signIns.signIn(
                        form.get("name"), form.get("password"), request.client().address(), Cookies.device(request)));
    }

    /** Gives the browser a session whose sign-in is complete, and leads on to what it was after. */
    static Reply enter(Request request, String next, SignIns signIns, SignIns.Outcome.Opened first) {
        HeldForm held = HeldForm.carriedBy(request);
        SignIns.Outcome.Opened opened =
                held.registration().map(key -> signIns.moveTo(first, key)).orElse(first);
        Actor actor = opened.actor();
        end(request, signIns);
        request.identify(actor, actor instanceof Actor.User ? Language.EN : request.language(), Optional.empty());
        Reply reply = held.belongsTo(actor) && actor.can(Permission.ACCEPT_DISCLAIMER)
                ? disclaimer(next, held)
                : onward(request, next, held);
        return withCookies(reply, request, signIns, opened);
    }

    /** Sets the cookie of a new session, and the one by which its account knows this browser. */
    public static Reply withCookies(Reply reply, Request request, SignIns signIns, SignIns.Outcome.Opened opened) {
        signIns.remember(Cookies.device(request), opened.actor()).ifPresent(reply::device);
        return reply.session(opened.token());
    }

    /** The form again, under these words. */
    static Reply again(Request request, String words) {
        Params typed = request.form();
        return form(
                        typed.get("name"),
                        typed.get("next"),
                        HeldForm.carriedBy(request),
                        request.language().say(words))
                .status(403);
    }

    private Reply signOut(Request request) {
        end(request, signIns);
        return Reply.redirect(Links.SIGN_IN)
                .session("")
                .flash(Banner.success(request.language().say("page.signedOut")));
    }

    private Reply accept(Request request) {
        signIns.acceptDisclaimer(request.signIn().orElseThrow().token(), request.actor());
        return onward(request, request.form().get("next"), HeldForm.carriedBy(request));
    }

    private static void end(Request request, SignIns signIns) {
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
