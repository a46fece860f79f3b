package org.openibrd.web;

import gg.jte.generated.precompiled.JteerrorGenerated;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.RateLimits;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.RequestHandler;
import org.openibrd.http.Route;
import org.openibrd.http.Router;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.ValidationException;
import org.openibrd.sites.profile.SiteProfile;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;

/** What happens to every request for a page, in order: who is asking, may they, is the form ours, and then the route. */
public final class PageHandler implements RequestHandler {
    private final Router router;
    private final Cookies cookies;
    private final Renderer renderer;
    private final SignIns signIns;
    private final RateLimits limits;

    /** The banners are asked for on every page, and stand above its content. */
    public PageHandler(
            String site,
            Supplier<SiteProfile> profile,
            List<Route> routes,
            SignIns signIns,
            RateLimits limits,
            Assets assets,
            Function<Actor, List<Banner>> banners) {
        this.router = new Router(routes);
        this.cookies = new Cookies(site);
        this.renderer = new Renderer(site, profile, router, cookies, assets, banners);
        this.signIns = signIns;
        this.limits = limits;
    }

    @Override
    public boolean serves(String path) {
        return true;
    }

    @Override
    public Reply answer(Request request) throws IOException {
        identify(request);
        if (!isRescuerSigningIn(request)) {
            limits.admit(request);
        }
        return renderer.finish(request, route(request));
    }

    @Override
    public Reply refuse(Request request, RefusedException exception) {
        int status = HttpStatusException.status(exception);
        String message = exception instanceof ValidationException invalid
                ? invalid.problems().stream()
                        .filter(FieldProblem::isError)
                        .map(problem -> problem.message(request.language()))
                        .collect(Collectors.joining(" "))
                : exception.phrase().in(request.language());
        String title = switch (status) {
            case 403, 404, 429 -> "page.error." + status;
            default -> status < 500 ? "page.error.request" : "page.error.site";
        };
        return renderer.finish(
                request,
                Templates.page(JteerrorGenerated::render, request.language().say(title), message)
                        .status(status));
    }

    private void identify(Request request) {
        Language language = cookies.language(request);
        // Said first, so that a database that is away is explained in the visitor's language.
        request.identify(request.actor(), language, Optional.empty());
        cookies.session(request)
                .ifPresent(token -> signIns.resume(token, request.client().address())
                        .ifPresent(present -> request.identify(
                                present.actor(),
                                present.actor() instanceof Actor.User ? Language.EN : language,
                                Optional.of(new Request.SignIn(token, present.accepted())))));
    }

    private Reply route(Request request) throws IOException {
        Router.Match match = router.require(request);
        Route route = match.route();
        request.routeTo(match);
        if (!request.actor().can(route.permission())) {
            if (request.actor() instanceof Actor.Visitor) {
                return toSignIn(request, route);
            }
            if (request.actor() instanceof Actor.AccountHolder && route.permission() == Permission.EDIT_OWN) {
                // No beacon is open, or the open one has left the account.
                return Reply.redirect(Links.ACCOUNT + "?choose");
            }
            throw HttpStatusException.of(403, request.language());
        }
        if (owesDisclaimer(request)
                && !route.permission().isOpenToVisitors()
                && !route.path().equals(Links.DISCLAIMER)) {
            return Reply.redirect(Links.via(Links.DISCLAIMER, wayBack(request)));
        }
        if (!route.method().equals("GET") && !route.has(Route.Trait.NO_CSRF) && !cookies.vouchFor(request)) {
            throw new HttpStatusException(403, request.language().say("page.refused.form"));
        }
        return isRescuerSigningIn(request) ? route.handler().handle(request) : limits.run(route, request);
    }

    /** A stranger who shares a rescue centre's address must not use up its tries. */
    private boolean isRescuerSigningIn(Request request) {
        return (request.path() + "/").startsWith(Links.SIGN_IN + "/")
                && signIns.isRescuersBrowser(Cookies.device(request));
    }

    private Reply toSignIn(Request request, Route route) {
        // A file is too big to carry, and a password must not be.
        boolean carriable = route.method().equals("POST") && route.traits().isEmpty();
        HeldForm held = carriable && cookies.vouchFor(request) ? HeldForm.of(request.form()) : HeldForm.NONE;
        if (!held.isEmpty()) {
            return SignInPages.form("", request.target(), held, "")
                    .flash(Banner.info(request.language().say("page.signIn.held")))
                    .status(403);
        }
        Reply reply = Reply.redirect(Links.via(Links.SIGN_IN, wayBack(request)));
        return cookies.session(request).isPresent()
                ? reply.flash(Banner.info(request.language().say("page.signIn.ended")))
                : reply;
    }

    private static boolean owesDisclaimer(Request request) {
        return request.actor().can(Permission.ACCEPT_DISCLAIMER)
                && !request.signIn().map(Request.SignIn::accepted).orElse(false);
    }

    /** A post cannot be repeated by a redirect, so the way back from one is to its form. */
    private static String wayBack(Request request) {
        return request.method().equals("GET")
                ? request.target()
                : request.header("Referer").replaceFirst("^https?://[^/]*", "");
    }
}
