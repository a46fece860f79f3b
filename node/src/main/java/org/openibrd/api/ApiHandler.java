package org.openibrd.api;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Role;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.RateLimits;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.RequestHandler;
import org.openibrd.http.Route;
import org.openibrd.http.Router;
import org.openibrd.journal.Journal;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;

/** Admits callers by bearer token alone, never by cookie, and answers refusals as problem documents. */
public final class ApiHandler implements RequestHandler {
    private static final String BEARER = "Bearer ";

    private final Router router;
    private final ApiTokens tokens;
    private final FirstCopy firstCopy;
    private final RateLimits limits;
    private final Journal journal;

    public ApiHandler(List<Route> routes, ApiTokens tokens, FirstCopy firstCopy, RateLimits limits, Journal journal) {
        this.router = new Router(routes);
        this.tokens = tokens;
        this.firstCopy = firstCopy;
        this.limits = limits;
        this.journal = journal;
    }

    @Override
    public boolean serves(String path) {
        return path.equals("/api")
                || path.startsWith("/api/")
                || router.find("GET", path).isPresent();
    }

    @Override
    public Reply answer(Request request) throws IOException {
        Router.Match match = router.require(request);
        Permission permission = match.route().permission();
        if (!permission.isOpenToVisitors()) {
            Actor.User caller = caller(request);
            request.identify(caller, Language.EN, Optional.empty());
            if (caller.account().role().can(permission) && !caller.scope().allows(permission)) {
                journal.access(caller.name(), caller.address(), "token out of scope");
                throw RefusedException.forbidden(
                        "The scope of this token, " + caller.scope().code()
                                + ", does not allow this. Ask an administrator for a token with a wider scope.");
            }
            if (!request.actor().can(permission)) {
                throw RefusedException.forbidden("The role of this token's account does not allow this. It takes: "
                        + permission.roles().stream().map(Role::code).collect(Collectors.joining(" or "))
                        + ".");
            }
        } else if (request.path().startsWith("/api/")) {
            // Not /health: a load balancer that was told to wait would take the site for dead.
            limits.admit(request);
        }
        request.routeTo(match);
        return match.route().handler().handle(request);
    }

    @Override
    public Reply refuse(Request request, RefusedException exception) {
        return ProblemJson.of(exception);
    }

    private Actor.User caller(Request request) {
        String header = request.header("Authorization");
        if (!header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            limits.admit(request);
            throw new HttpStatusException(
                            401, "Send the header Authorization: Bearer TOKEN. `ibrd user token NAME` makes a token.")
                    .with("WWW-Authenticate", "Bearer");
        }
        String address = request.client().address();
        String token = header.substring(BEARER.length()).strip();
        Optional<Actor.User> caller = tokens.admit(token, address);
        if (caller.isEmpty()) {
            // The token may not have been copied yet, and its holder should turn to another site.
            firstCopy.requireComplete();
            limits.wrongSecret(request);
            tokens.accountIfExpired(token)
                    .ifPresentOrElse(
                            account -> journal.access(account, address, "expired token refused"),
                            () -> journal.access("(unknown)", address, "token refused"));
            throw new HttpStatusException(
                            401,
                            "The token is unknown or revoked, has expired, or its account is disabled. "
                                    + "Ask an administrator for a new one.")
                    .with("WWW-Authenticate", "Bearer error=\"invalid_token\"");
        }
        return caller.get();
    }
}
