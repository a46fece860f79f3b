package org.openibrd.web;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Permission;
import org.openibrd.config.Config;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.sso.Attempt;
import org.openibrd.sso.IdentityProvider;
import org.openibrd.sso.SingleSignOn;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;

/**
 * The way to the identity provider and back. It starts with a link: the content security policy's form-action would
 * stop a form's redirect to another host.
 */
public final class SsoPages {
    private static final String START = "/sso";
    private static final int LONGEST_NEXT = 1000;

    private final SingleSignOn sso;
    private final SecondStepPages secondStep;
    private final Cookies cookies;
    private final String webUrl;

    public SsoPages(Config config, SingleSignOn sso, SecondStepPages secondStep) {
        this.sso = sso;
        this.secondStep = secondStep;
        this.cookies = new Cookies(config.siteName());
        this.webUrl = config.webUrl();
    }

    /** The link of the sign-in page. */
    public static String href(String next) {
        return Links.via(START, next);
    }

    public List<Route> routes() {
        return List.of(
                Route.get(START, Permission.PUBLIC, this::start),
                Route.get(IdentityProvider.CALLBACK, Permission.PUBLIC, this::finish));
    }

    private Reply start(Request request) {
        String asked = request.query().get("next");
        String next = Links.isLocal(asked) && asked.length() <= LONGEST_NEXT ? asked : "";
        // The cookie must be set under the name to which the provider leads back. Once only, as a proxy may change
        // Host.
        if (!request.query().has("moved")
                && !request.header("Host").equalsIgnoreCase(URI.create(webUrl).getAuthority())) {
            return Reply.redirect(webUrl + START + "?moved=yes&next=" + Params.encode(next));
        }
        Attempt attempt = Attempt.fresh();
        try {
            Reply reply = Reply.redirect(
                    sso.start(attempt, request.client().address()).toString());
            cookies.keepSso(
                    request,
                    reply,
                    Params.parse("")
                            .with("secret", attempt.secret())
                            .with("next", next)
                            .encoded());
            return reply;
        } catch (RefusedException e) {
            return back(request, next, e);
        }
    }

    private Reply finish(Request request) {
        Params kept = Params.parse(cookies.sso(request));
        Params query = request.query();
        String next = kept.get("next");
        try {
            SignIns.Outcome outcome = sso.finish(
                    Optional.of(kept.get("secret"))
                            .filter(secret -> !secret.isEmpty())
                            .map(Attempt::new),
                    new SingleSignOn.Callback(query.get("state"), query.get("code"), query.get("error")),
                    request.client().address());
            Reply reply = secondStep.answer(request, next, outcome);
            cookies.keepSso(request, reply, "");
            return reply;
        } catch (RefusedException e) {
            return back(request, next, e);
        }
    }

    private static Reply back(Request request, String next, RefusedException refusal) {
        return Reply.redirect(Links.via(Links.SIGN_IN, next))
                .flash(Banner.danger(refusal.phrase().in(request.language())));
    }
}
